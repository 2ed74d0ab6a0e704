using System.Reflection;
using System.Runtime.CompilerServices;

namespace Heliostat.Efficiency;

/// <summary>
/// The kernels are optimized before their first run, which takes longer than many a year. So in a new process a second
/// thread compiles them, and runs none, while the first prepares its year and its field.
/// </summary>
internal static class KernelCompiler
{
    private static int _hasStarted;

    public static void StartOnce(OpticalModel model)
    {
        if (model.Options is { Threads: > 1, Engine: ShadowEngine.Fast } && RuntimeFeature.IsDynamicCodeCompiled && Interlocked.Exchange(ref _hasStarted, 1) == 0)
        {
            _ = Task.Run(() => Compile(model.Options.VectorBits, model.Convolves));
        }
    }

    /// <summary>Returns how many methods it has compiled.</summary>
    public static int Compile(int vectorBits, bool convolves) => vectorBits switch
    {
        512 => Compile<Wide512>(convolves),
        256 => Compile<Wide256>(convolves),
        _ => Compile<Wide128>(convolves),
    };

    /// <summary>The last to be needed come first, so that the two threads meet in the middle.</summary>
    private static int Compile<T>(bool convolves)
        where T : unmanaged, IWide<T>
    {
        Type[] images = convolves ? [typeof(InterceptionKernel<T>), typeof(PatchSpreadWide<T>), typeof(PatchedMirrorWide<T>)] : [];
        Type[] kernels = [.. images, typeof(ShadowUnion<T>), typeof(BlockCaster<T>), typeof(ShadeCaster<T>), typeof(BlockerList<T>), typeof(NeighborList<T>), typeof(NeighborSearch<T>)];
        int count = 0;
        foreach (Type kernel in kernels)
        {
            foreach (MethodInfo method in kernel.GetMethods(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            {
                if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization) && !method.IsGenericMethod)
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle, [typeof(T).TypeHandle]);
                    count++;
                }
            }
        }

        return count;
    }
}
