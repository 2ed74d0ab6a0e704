using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>A plant with its chosen models: all that an evaluation needs besides a field and a sun. Thread-safe.</summary>
internal sealed class OpticalModel
{
    private readonly Lazy<ConvolutionOptics>[] _images;

    public OpticalModel(Plant plant, EvaluationOptions options)
    {
        (Plant, Options) = (plant, options);
        Aimer = new Aimer(plant, options.Attenuation);
        Towers = TowerShadow.AllOf(plant, Aimer.Absorbers);
        _images = Array.ConvertAll(Kinds, kind => new Lazy<ConvolutionOptics>(() => new ConvolutionOptics(kind, plant.SunShape)));
    }

    public Plant Plant { get; }

    public EvaluationOptions Options { get; }

    public Aimer Aimer { get; }

    public Kind[] Kinds => Aimer.Kinds;

    /// <summary>Those that cast a shadow.</summary>
    public TowerShadow[] Towers { get; }

    /// <summary>Whether interception comes from each heliostat's image, and not from <see cref="ConstantInterception"/>.</summary>
    public bool Convolves => Options.Interception is ConvolutionInterception;

    /// <summary>The images of a kind, which flux maps need under any interception model.</summary>
    public ConvolutionOptics Images(Kind kind) => _images[kind.Index].Value;

    /// <summary>What interception, and the gaps between facets, need to know of a lit region.</summary>
    public LitDetail DetailFor(Kind kind) => Convolves ? Images(kind).Detail : kind.IsFaceted ? LitDetail.Moments : LitDetail.Area;

    public double ConstantInterception(Kind kind) => Options.Interception is ColladoInterception collado ? collado.Factor(kind) : 1;

    public AimedField Aim(Field field, FieldGrid? grid = null) => new(Aimer, field, Options.Threads, grid);

    public IEnumerable<string> Warnings(Field field) => [.. Aimer.Warnings(field), .. HillShadow.Warnings(Aimer, field), .. BehindOtherReceivers(field), .. Convolves ? Aimer.Misses(field) : BehindPlates(field)];

    private IEnumerable<string> BehindOtherReceivers(Field field)
    {
        if (Aimer.Absorbers.Length > 1 && Enumerable.Range(0, field.Count).Count(IsHidden) is > 0 and int hidden)
        {
            yield return FormattableString.Invariant(
                $"{hidden} of the {field.Count} heliostats have another receiver in the way of their own. The model counts their light; only the ray tracer stops it.");
        }

        bool IsHidden(int index)
        {
            var (_, mirror, own) = Aimer.KindOf(field, index);
            Vec3 center = mirror.CenterAt(field[index]);
            return Array.Exists(Aimer.Absorbers, other => other != own && other.StandsBetween(center, own.SurfacePoint(center)));
        }
    }

    /// <summary>A constant interception cannot know that a plate absorbs on its front only.</summary>
    private IEnumerable<string> BehindPlates(Field field)
    {
        if (Aimer.Absorbers.Any(absorber => !absorber.IsCylinder) && Enumerable.Range(0, field.Count).Count(IsBehind) is > 0 and int behind)
        {
            yield return FormattableString.Invariant(
                $"{behind} of the {field.Count} heliostats stand behind the receiver's plate, yet this interception model counts their light. Convolution does not.");
        }

        bool IsBehind(int index) =>
            Aimer.KindOf(field, index) is { Absorber: { IsCylinder: false } plate } kind && (kind.Mirror.CenterAt(field[index]) - plate.Center).Dot(plate.Front) <= 0;
    }
}
