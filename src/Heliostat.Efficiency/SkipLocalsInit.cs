// Clearing a frame of vectors at each call costs the kernels several percent. Nothing here reads a stackalloc before writing it.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
