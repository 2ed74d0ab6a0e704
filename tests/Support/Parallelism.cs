// Most tests keep only one core busy. Those of one class still run in turn, and no class may change what the whole process shares.
[assembly: Parallelizable(ParallelScope.Fixtures)]
