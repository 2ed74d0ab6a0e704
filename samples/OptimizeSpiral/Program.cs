// Finds the best spiral of 500 heliostats for the plant of Cruz et al. 2018, and writes its layout.
// Usage: dotnet run --project samples/OptimizeSpiral [LAYOUT.csv]
using System.Globalization;
using Heliostat.Core;
using Heliostat.IO;
using Heliostat.Optimization;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string path = Path.GetFullPath(args.FirstOrDefault() ?? Path.Combine("out", "spiral-500.csv"));

Console.WriteLine("Searching for the best spiral of 500 heliostats at 37.4° N...");
PatternSearchResult best = PatternSearch.Optimize(Plant.Cruz2018, new SpiralPattern(), 500, PatternSearchOptions.Cruz2018);

Directory.CreateDirectory(Path.GetDirectoryName(path)!);
LayoutFile.Write(path, best.Field);

Console.WriteLine($"""
    Spiral             a = {best.Parameters["a"]:F6}, b = {best.Parameters["b"]:F6}
    Annual efficiency  {best.Year.Efficiency:F6}
      cosine           {best.Year.Factors.Cosine:F6}
      shadow/block     {best.Year.Factors.ShadowBlock:F6}
      attenuation      {best.Year.Factors.Attenuation:F6}
      interception     {best.Year.Factors.Interception:F6}
    Evaluations        {best.Search.Evaluations}, of which {best.Search.InfeasibleEvaluations} infeasible
    Layout             {path}
    """);
