using Heliostat.Core;
using Heliostat.Efficiency;
using static System.FormattableString;
using static Heliostat.IO.SolTraceElement;

namespace Heliostat.IO;

/// <summary>A plant and its field under one sun, as an input file of NREL's ray tracer SolTrace. Immutable.</summary>
/// <remarks>
/// The first stage holds every mirror or facet, turned for that sun. The second starts with the absorbing surface of each receiver,
/// in the plant's order. SolTrace has no air, so each mirror's reflectivity includes its attenuation, and its mirror fraction.
/// </remarks>
public sealed class SolTraceExport
{
    /// <summary>How far behind a surface stands the one that takes the rays on its back.</summary>
    private const double ClearanceMeters = 0.001;

    private const int SunRows = 32;

    private readonly Aimer _aimer;

    private SolTraceExport(InstantResult result, Aimer aimer)
    {
        (Result, _aimer) = (result, aimer);
        Warnings = [.. result.Warnings, .. Omissions(result.Plant)];
    }

    /// <summary>The one file that <see cref="Write"/> makes.</summary>
    public static IReadOnlyList<string> FileNames { get; } = ["plant.stinput"];

    /// <summary>The model's result for this sun, to compare with SolTrace's. Its field has the receivers and the aims that are exported.</summary>
    public InstantResult Result { get; }

    /// <summary>What SolTrace cannot take over, and doubts about the inputs.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Aims the field as <see cref="FieldEvaluator.Evaluate"/> does.</summary>
    /// <param name="evaluator">The plant and the models.</param>
    /// <param name="field">The heliostats.</param>
    /// <param name="sun">Above the horizon. SolTrace does not track, so a file holds one sun.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The sun is down, a receiver is an ellipse but no circle, or the field cannot be evaluated.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SolTraceExport Create(FieldEvaluator evaluator, Field field, SunPosition sun, CancellationToken cancellationToken = default)
    {
        Aimer aimer = Check.NotNull(evaluator, nameof(evaluator)).Model.Aimer;
        Check.Above(sun.ElevationDegrees, 0, 90, "The elevation of SolTrace's sun");
        return aimer.Absorbers.Any(absorber => absorber.IsRound && absorber.HalfWidth != absorber.HalfHeight)
            ? throw new InvalidInputException("SolTrace has no elliptical aperture; a round plate must be as wide as it is high.")
            : new SolTraceExport(evaluator.Evaluate(Check.NotNull(field, nameof(field)), sun, cancellationToken), aimer);
    }

    /// <summary>Writes the file, whole or not at all.</summary>
    /// <param name="folder">Where to.</param>
    /// <returns>The file's absolute path, as the only item.</returns>
    /// <exception cref="InvalidInputException">The file is an input, or the folder cannot be written to.</exception>
    public IReadOnlyList<string> Write(OutputFolder folder) => [Check.NotNull(folder, nameof(folder)).Write(FileNames[0], WriteLines)];

    private static IEnumerable<string> Omissions(Plant plant)
    {
        if (plant.Towers.Any(tower => tower.DiameterMeters > 0))
        {
            yield return "The tower's shadow is not exported, since in SolTrace whatever shades also blocks. To compare, set the tower's diameter to 0.";
        }

        if (plant.Site.ShadingTerrain is not null)
        {
            yield return "The terrain's shade is not exported. To compare, turn it off.";
        }
    }

    /// <summary>Angles in mrad with their radiance, which SolTrace interpolates; none for the shapes that it has by name.</summary>
    private static IEnumerable<(double Mrad, double Radiance)> SunTable(SunShape shape)
    {
        const double rim = SunShape.DiscHalfAngleMrad;
        IEnumerable<double> shares = Enumerable.Range(0, SunRows + 1).Select(row => (double)row / SunRows);
        if (shape is not BuieSunShape buie)
        {
            return shape is LimbDarkenedSunShape ? shares.Select(share => (rim * share, SunRadiance.LimbDarkened(rim * share))) : [];
        }

        var (scale, exponent) = SunRadiance.BuieAureole(buie.CircumsolarRatio);
        return shares.Select(share => rim * Math.Sin(share * Math.PI / 2)).Select(mrad => (mrad, SunRadiance.BuieDisc(mrad))).Concat(
            shares.Select(share => (rim + 1e-4) * Math.Pow(SunRadiance.AureoleHalfAngleMrad / (rim + 1e-4), share)).Select(mrad => (mrad, scale * Math.Pow(mrad, exponent))));
    }

    private static string[] OpticLines(string name, double reflectivity, double errorMrad) => [$"OPTICAL PAIR\t{name}", Face(reflectivity, errorMrad), Face(0, 0)];

    private static string Face(double reflectivity, double errorMrad) =>
        $"OPTICAL\tg\t3\t1\t4\t{Number(reflectivity)}\t0\t{Number(errorMrad)}\t0\t1.1\t1.2\t0\t0\t0\t0\t0\t0\t0\t0";

    private static IEnumerable<string> StageLines(string name, IEnumerable<SolTraceElement> elements) => new[]
    {
        Invariant($"STAGE\tXYZ\t0\t0\t0\tAIM\t0\t0\t1\tZROT\t0\tVIRTUAL\t0\tMULTIHIT\t1\tELEMENTS\t{elements.Count()}\tTRACETHROUGH\t0"), name,
    }.Concat(elements.Select(element => element.ToString()));

    /// <summary>The absorbing surface, then those that keep rays off its other side.</summary>
    private static SolTraceElement[] ElementsOf(Absorber receiver)
    {
        string name = receiver.Receiver.Name ?? "receiver";
        if (!receiver.IsCylinder)
        {
            var front = new SolTraceElement(
                receiver.Center, receiver.Front, receiver.Right, receiver.IsRound ? ('c', [2 * receiver.HalfWidth]) : ('r', [2 * receiver.HalfWidth, 2 * receiver.HalfHeight]), Flat, Black, name);
            return [front, front with { Origin = front.Origin - ClearanceMeters * front.Normal, Comment = $"back of {name}" }];
        }

        var north = new Vec3(0, 1, 0);
        var top = new SolTraceElement(receiver.Center + receiver.HalfHeight * receiver.Up, receiver.Up, receiver.Right, ('c', [2 * receiver.HalfWidth]), Flat, Black, $"top of {name}");
        return
        [
            new(receiver.Center + receiver.HalfWidth * north, -north, receiver.Right, ('l', [0, 0, 2 * receiver.HalfHeight]), ('t', [1 / receiver.HalfWidth]), Black, name),
            top,
            top with { Origin = receiver.Center - receiver.HalfHeight * receiver.Up, Comment = $"bottom of {name}" },
        ];
    }

    private IEnumerable<SolTraceElement> ElementsOf(int index, string optic)
    {
        Mirror design = _aimer.KindOf(Result.Field, index).Mirror;
        AimedMirror mirror = _aimer.Aim(Result.Field, index);
        var heliostat = new TracedHeliostat(design, mirror, Result.Sun.Direction);
        var (width, height, bend) = (design.Across.Size, design.Up.Size, mirror.InverseFocalLength / 2);
        string name = Result.Field.Names?[index] ?? Invariant($"heliostat {index + 1}");
        TracedMirror frame = heliostat.Frame;
        double depth = 0;
        foreach (TracedMirror facet in Enumerable.Range(0, design.Across.Count * design.Up.Count).Select(heliostat.Facet))
        {
            depth = Math.Max(depth, (width * Math.Abs(facet.Across.Dot(frame.Axis)) + height * Math.Abs(facet.Axis.Cross(facet.Across).Dot(frame.Axis))) / 2);
            yield return new(facet.Center, facet.Axis, facet.Across, ('r', [width, height]), bend > 0 ? ('p', [bend, bend]) : Flat, optic, name);
        }

        // The frame closes the gaps from behind. It is drawn in, so that it adds nothing to the facets' shadow.
        if (design.IsFaceted)
        {
            double inset = Math.Min(2 * depth, Math.Min(width, height));
            yield return new(
                frame.Center - (depth + ClearanceMeters) * frame.Axis, frame.Axis, frame.Across, ('r', [design.WidthMeters - inset, design.HeightMeters - inset]), Flat, Black, $"frame of {name}");
        }
    }

    /// <summary>Rounded, so that many heliostats share one. A defocused mirror delivers nothing.</summary>
    private (double Reflectivity, double ErrorMrad) OpticOf(int index)
    {
        Mirror design = _aimer.KindOf(Result.Field, index).Mirror;
        double passing = Result.Field.Defocused?[index] == true ? 0 : Math.Round(_aimer.Transmittance(_aimer.Aim(Result.Field, index)), 4);
        return (design.Reflectivity * design.MirrorFraction * passing, double.Hypot(design.SlopeErrorMrad, design.TrackingErrorMrad));
    }

    private void WriteLines(Stream stream)
    {
        SunShape shape = Result.Plant.SunShape;
        Vec3 sun = Result.Sun.Direction;
        var table = SunTable(shape).ToList();
        var optics = Enumerable.Range(0, Result.Field.Count).Select(OpticOf).ToList();
        var names = new OrderedDictionary<(double Reflectivity, double ErrorMrad), string>(
            optics.Distinct().Select((optic, index) => KeyValuePair.Create(optic, Invariant($"mirror{index + 1}"))));
        SolTraceElement[][] receivers = Array.ConvertAll(_aimer.Absorbers, ElementsOf);
        string[] head =
        [
            "# SOLTRACE VERSION 3.4.0 INPUT FILE",
            $"SUN\tPTSRC\t0\tSHAPE\t{(table.Count > 0 ? 'd' : shape is GaussianSunShape ? 'g' : 'p')}"
                + $"\tSIGMA\t{Number((shape as GaussianSunShape ?? new()).SigmaMrad)}\tHALFWIDTH\t{Number((shape as PillboxSunShape ?? new()).HalfAngleMrad)}",
            $"XYZ\t{Number(sun.X)}\t{Number(sun.Y)}\t{Number(sun.Z)}\tUSELDH\t0\tLDH\t0\t0\t0",
            Invariant($"USER SHAPE DATA\t{table.Count}"),
            .. table.Select(row => $"{Number(row.Mrad)}\t{Number(row.Radiance)}"),
            Invariant($"OPTICS LIST COUNT\t{names.Count + 1}"),
            .. OpticLines(Black, 0, 0),
            .. names.SelectMany(optic => OpticLines(optic.Value, optic.Key.Reflectivity, optic.Key.ErrorMrad)),
            "STAGE LIST COUNT\t2",
        ];

        // Without the last line SolTrace ignores the sun's shape and the errors. Its point-focus shortcut misses blockers.
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in head
            .Concat(StageLines("heliostats", optics.SelectMany((optic, index) => ElementsOf(index, names[optic]))))
            .Concat(StageLines("receivers", receivers.Select(parts => parts[0]).Concat(receivers.SelectMany(parts => parts.Skip(1)))))
            .Append("TRACE\tNRAY\t100000\tNSUN\t100000000\tCPU\t1\tSEED\t123\tSUNSHAPE\t1\tERRORS\t1\tPTFOCUS\t0"))
        {
            writer.WriteLine(line);
        }
    }
}
