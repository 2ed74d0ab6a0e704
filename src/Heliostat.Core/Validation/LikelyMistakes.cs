using static System.FormattableString;

namespace Heliostat.Core;

/// <summary>Warnings about values that are legal, but that no real plant has. Each names the likely cause.</summary>
internal static class LikelyMistakes
{
    /// <summary>The best mirrors and drives err by ten times this.</summary>
    private const double LeastErrorMrad = 0.05;

    /// <summary>The sun's radius is 0.27°, and its diameter 0.53°.</summary>
    private const double LeastSunMrad = 0.6;

    private const double LeastShare = 0.3;
    private const double LargestMirrorMeters = 50;
    private const double LargestReceiverMeters = 200;
    private const double HighestTowerMeters = 1000;

    /// <summary>A few heliostats may stand anywhere, for a test.</summary>
    private const int FewestForAField = 20;

    public static string[] In(Plant plant) =>
    [
        .. plant.Mirrors.SelectMany(InMirror)
            .Concat(plant.Receivers.SelectMany(receiver => (string?[])[Share("receiver's absorptance", receiver.Absorptance), Length("receiver's height", receiver.HeightMeters, LargestReceiverMeters)]))
            .Concat(plant.Towers.Select(tower => Length("tower's height", tower.HeightMeters, HighestTowerMeters)))
            .Append(plant.SunShape switch
            {
                PillboxSunShape sun => Angle("sun's half-angle", sun.HalfAngleMrad, LeastSunMrad),
                GaussianSunShape sun => Angle("sun's standard deviation", sun.SigmaMrad, LeastSunMrad),
                _ => null,
            })
            .OfType<string>().Distinct(),
    ];

    /// <param name="plant">The plant.</param>
    /// <param name="field">Its heliostats.</param>
    /// <param name="receiver">The highest of its receivers.</param>
    public static IEnumerable<string> In(Plant plant, Field field, Absorber receiver)
    {
        var (above, steep, sunward, reach) = (0, 0, 0, 0.0);
        double towardsPole = Math.Sign(plant.Site.LatitudeDegrees);
        foreach (Position place in field.Positions)
        {
            var (east, north) = (place.X - receiver.Tower.XMeters, place.Y - receiver.Tower.YMeters);
            double distance = Math.Sqrt(east * east + north * north);
            above += place.Z > receiver.Center.Z ? 1 : 0;
            steep += place.Z > 10 + distance / 2 ? 1 : 0;
            sunward += north * towardsPole < 0 ? 1 : 0;
            reach = Math.Max(reach, distance);
        }

        if (2 * above > field.Count || steep == field.Count)
        {
            string where = 2 * above > field.Count ? "above the receiver" : "far above the tower's base";
            yield return Invariant(
                $"{Math.Max(above, steep)} of the {field.Count} heliostats stand {where} (z up to {field.Max(place => place.Z):0.#} m; the receiver is at {receiver.Center.Z:0.#} m). If z is above sea level, subtract the height of the ground at the tower.");
        }

        if (field.Count > 2 && reach < plant.Mirrors.Min(mirror => mirror.DiagonalMeters) / 2)
        {
            yield return "Every heliostat stands at the tower's foot. " + Overcrowding.LikelyCause(field);
        }
        else if (field.Count >= FewestForAField && sunward == field.Count && Math.Abs(plant.Site.LatitudeDegrees) > 15 && plant.OtherTowers.Count == 0)
        {
            yield return Invariant(
                $"Every heliostat stands {(towardsPole > 0 ? "south" : "north")} of the tower, on the sun's side at latitude {plant.Site.LatitudeDegrees}. Check the latitude's sign, and that y points north.");
        }
    }

    private static string?[] InMirror(Mirror mirror) =>
    [
        Angle("slope error", mirror.SlopeErrorMrad, LeastErrorMrad),
        Angle("tracking error", mirror.TrackingErrorMrad, LeastErrorMrad),
        Share("reflectivity", mirror.Reflectivity),
        Share("mirror fraction", mirror.MirrorFraction),
        Length("mirror's size", Math.Max(mirror.WidthMeters, mirror.HeightMeters), LargestMirrorMeters),
        Length("pivot height", mirror.PivotHeightMeters, LargestMirrorMeters),
        mirror.Focus.FocalLengthMeters is { } focal && focal < mirror.DiagonalMeters / 2
            ? Invariant($"The focal length is {focal} m, less than the mirror is wide. It must be in metres, and is usually near the distance to the receiver.")
            : null,
    ];

    private static string? Angle(string name, double mrad, double least) => mrad <= 0 || mrad >= least ? null
        : mrad < LeastErrorMrad ? Invariant($"The {name} is {mrad} mrad, which looks like radians. If so, give {1000 * mrad:G6}.")
        : Invariant($"The {name} is {mrad} mrad, which looks like degrees. If so, give {1000 * double.DegreesToRadians(mrad):G3}.");

    private static string? Share(string name, double share) =>
        share < LeastShare ? Invariant($"The {name} is {share}, which looks like the share that is lost. If so, give {1 - share:G6}.") : null;

    private static string? Length(string name, double meters, double most) =>
        meters > most ? Invariant($"The {name} is {meters} m, far more than any that was built. Lengths must be in metres, not centimetres or millimetres.") : null;
}
