using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>The optics as a search sees them: under sun positions drawn afresh each time, so that it cannot learn to dodge any.</summary>
internal sealed class SearchOptics
{
    private readonly SolarYearSampler _sampler;
    private readonly OpticalModel _model;
    private readonly EvaluationOptions _options;

    public SearchOptics(Plant plant, EvaluationOptions options, Random random)
    {
        // Spread aiming jumps from place to place at almost no cost in efficiency, which would only be noise here.
        Plant = plant.Receiver.Aim == AimStrategy.Spread ? plant with { Receiver = plant.Receiver with { Aim = AimStrategy.Surface } } : plant;
        Random = random;
        _options = options with { Engine = ShadowEngine.Fast };
        _sampler = new SolarYearSampler(plant.Site, options.SunModel, options.DniModel);
        _model = new OpticalModel(Plant, _options);
        Sensitivity = IFieldSensitivity.Create(Plant, _options);
    }

    public Plant Plant { get; }

    public Random Random { get; }

    public IFieldSensitivity Sensitivity { get; }

    public SunSet DrawSuns(int count) => SunSet.Of(_sampler.Draw(count, Random));

    /// <summary>The efficiency of the wanted heliostats, without reflectivity; 0 for the others, which cost nothing.</summary>
    public double[] Powers(Position[] positions, SunSet suns, Func<int, bool> wanted) =>
        new FieldIntegrator(_model, _options, suns).IntegrateSome(new AimedField(_model, positions, _options.Threads), wanted);
}
