using CsCheck;

namespace Heliostat.IO.Tests;

internal static class SeededCases
{
    /// <summary>Checks the same cases in every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForSeeded<T>(this Gen<T> cases, Action<T> check, int count)
    {
        var random = new PCG(1, 5);
        for (int index = 0; index < count; index++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
