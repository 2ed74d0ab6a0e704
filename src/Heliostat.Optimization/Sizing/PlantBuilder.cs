using Heliostat.Core;
using Heliostat.Efficiency;

namespace Heliostat.Optimization;

/// <summary>Makes a real plant of a search's point: designs its field, brings it to the target's power, and simulates it.</summary>
internal sealed class PlantBuilder(SizingSpace space, FieldEvaluator judge)
{
    /// <summary>Each is a whole aiming.</summary>
    private const int MostStretches = 8;

    /// <summary>A receiver that gives no more than this share too much is left as it is. The aiming's own scatter is about as large.</summary>
    private const double CloseEnough = 0.0015;

    /// <param name="point">The variables' values.</param>
    /// <param name="count">The heliostats that the stand-in expects to give the power.</param>
    /// <param name="lever">A length of the receiver that changes the power more than the field's size does, or null.</param>
    /// <param name="options">Of the design.</param>
    /// <param name="progress">Told how far the design is.</param>
    /// <param name="cancellationToken">Cuts the design short. A plant is made all the same.</param>
    /// <exception cref="TargetOutOfReachException">The land holds no heliostat, or not a target's count.</exception>
    public Built Build(double[] point, int count, Lever? lever, DesignOptions options, IProgress<LayoutProgress> progress, CancellationToken cancellationToken)
    {
        point = [.. space.Variables.Zip(point, SizingSpace.Rounded), point[^1]];
        FieldEvaluator unlimited = judge.WithPlant(space.PlantAt(point).WithoutFluxLimits());
        var rules = new LandRules(unlimited.Plant, options.Land);
        var report = new DesignProgress(progress, options.Refine ? 0.3 : 1);
        PatternContest contest;
        Field field;
        try
        {
            field = LayOut(count);
        }
        catch (TargetOutOfReachException full) when (space.Target.Count is null && full.ReachableCount > 0)
        {
            field = LayOut(full.ReachableCount);
        }

        bool isLandFull = field.Count < count;
        if (space.Target.PowerMW is { } megawatts)
        {
            bool isMet = lever is not null && Stretch(ref point, field, lever, megawatts, options.Land);
            DesignPoint designPoint = DesignPointAt(point);
            PowerSizer sizer = contest.SizerFor(designPoint);
            field = isMet ? field : sizer.Fit(field, contest.Best.Spares, megawatts) is { } fitted ? sizer.RemoveSpare(fitted, megawatts) : field;
        }

        FieldEvaluator evaluator = judge.WithPlant(space.PlantAt(point));
        SimulationResult year = evaluator.Simulate(field, new SimulationOptions { DesignDniWPerM2 = space.Target.DniWPerM2 }, null, CancellationToken.None);
        FluxLimit grid = evaluator.Plant.Receiver.FluxLimit ?? new FluxLimit();
        var cells = new FluxOptions { Columns = grid.Columns, Rows = grid.Rows, DniWPerM2 = space.Target.DniWPerM2 };
        FluxMap flux = evaluator.MapFlux(field, HeatBalance.DesignSun(evaluator.Plant.Site, evaluator.Options.SunModel), cells, null, CancellationToken.None);
        double thermalMW = flux.Result.AbsorbedKW(cells.DniWPerM2) / 1000;
        var figures = new Figures(
            field.Count, year.LandAreaM2, Unaimed(thermalMW, flux.Result), thermalMW, year.NetMW, Unaimed(year.AbsorbedMWh, year.Year), year.AbsorbedMWh, year.NetMWh);
        return new Built(space.WithCount(point, field.Count), year, flux, figures, isLandFull)
        {
            Warnings = [.. year.Warnings, .. options.Land.Terrain?.FindWarnings(field) ?? [], .. FieldDesigner.TightLandWarnings(contest.Best)],
        };

        Field LayOut(int heliostats)
        {
            contest = new PatternContest(rules, unlimited, DesignTarget.FromCount(heliostats), options, report);
            return FieldDesigner.LayOut(contest, rules.Plant, options, report, cancellationToken)?.Field ?? contest.Best.Field;
        }

        static double Unaimed(double kept, FieldResult result) => kept / Math.Max(1 - (result.AimingLoss ?? 0), 1e-9);
    }

    private DesignPoint DesignPointAt(double[] point) => new(judge.WithPlant(space.PlantAt(point)), space.Target);

    /// <summary>Changes the receiver under a field until it just gives the power, and says whether it does within its range.</summary>
    private bool Stretch(ref double[] point, Field field, Lever lever, double targetMW, Land land)
    {
        SizingVariable variable = space.Variables[lever.Index];
        double[] trial = [.. point];
        (double[] Point, double Surplus)? least = null;
        for (int stretch = 0; stretch < MostStretches && !(least?.Surplus <= CloseEnough); stretch++)
        {
            double surplus = DesignPointAt(trial).MeasureMW(field) / targetMW - 1;
            least = surplus >= 0 && !(least?.Surplus <= surplus) ? ([.. trial], surplus) : least;
            double next = SizingSpace.Rounded(variable, trial[lever.Index] * Math.Exp(Math.Clamp((CloseEnough / 2 - surplus) / lever.Elasticity, -0.1, 0.1)));
            if (next == trial[lever.Index] || land.FindViolations(space.PlantAt([.. trial[..lever.Index], next, .. trial[(lever.Index + 1)..]]), field).Count > 0)
            {
                break;
            }

            trial[lever.Index] = next;
        }

        point = least?.Point ?? trial;
        return least?.Surplus <= 4 * CloseEnough;
    }
}

/// <summary>A variable, and the share by which the power grows for a share more of it.</summary>
internal sealed record Lever(int Index, double Elasticity);

/// <summary>A real plant, which may be short of the power.</summary>
/// <param name="Point">Its variables and the size of its field.</param>
/// <param name="Simulation">Its year.</param>
/// <param name="Flux">Its design point.</param>
/// <param name="Figures">Both, in a stand-in's terms.</param>
/// <param name="IsLandFull">Whether the land held fewer heliostats than were asked for.</param>
internal sealed record Built(double[] Point, SimulationResult Simulation, FluxMap Flux, Figures Figures, bool IsLandFull)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Plant Plant => Simulation.Year.Plant;

    public Field Field => Simulation.Year.Field;
}
