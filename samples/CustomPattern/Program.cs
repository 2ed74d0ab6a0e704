// Searches a pattern of one's own, first for efficiency and then for an objective of one's own.
// Usage: dotnet run --project samples/CustomPattern
using System.Globalization;
using CustomPattern;
using Heliostat.Core;
using Heliostat.Efficiency;
using Heliostat.Optimization;
using Heliostat.Optimizers;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
const int Count = 150;
const double SectorDegrees = 160;
const double LeastEfficiency = 0.68;

var options = new PatternSearchOptions
{
    Land = new Land { MinRadiusMeters = 30, SectorDegrees = SectorDegrees },
    Evaluation = EvaluationOptions.Cruz2018 with { Sampling = Sampling.Fast },
};

Show("Highest efficiency", PatternSearch.Optimize(Plant.Cruz2018, new RingPattern(), Count, options));
Show($"Most energy a hectare, with an efficiency of at least {LeastEfficiency}",
    PatternSearch.Optimize(Plant.Cruz2018, new RingPattern(), Count, options with { Objective = EnergyPerHectare }));

// Saying how far a field misses the constraint lets the optimizer follow the constraint's edge.
static Score EnergyPerHectare(AnnualResult year) =>
    year.Efficiency < LeastEfficiency ? Score.Infeasible(LeastEfficiency - year.Efficiency) : year.AbsorbedMWh / Hectares(year.Field);

// The sector of the land out to the farthest heliostat.
static double Hectares(Field field) => Math.PI * field.Max(place => (place.X * place.X) + (place.Y * place.Y)) * (SectorDegrees / 360) / 1e4;

static void Show(string title, PatternSearchResult best) => Console.WriteLine($"""
    {title}
      {string.Join(", ", best.Parameters.Select(parameter => $"{parameter.Key} = {parameter.Value:F4}"))}
      efficiency {best.Year.Efficiency:F4}, {best.Year.AbsorbedMWh:F0} MWh a year on {Hectares(best.Field):F2} ha, after {best.Search.Evaluations} evaluations
    """);
