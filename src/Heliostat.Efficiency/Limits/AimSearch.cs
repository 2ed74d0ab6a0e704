using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Aims a field under its limits at one sun. The solvers work on shared, shifted images with the shade of the first aims, so
/// their choice is evaluated in full, the difference is handed back to them, and so on until every cell holds.
/// </summary>
internal sealed class AimSearch
{
    private const int MostCohorts = 1024;
    private const int Sweeps = 24;

    /// <summary>Each round that misses the limit keeps more of it free, so the rounds end.</summary>
    private const float MarginGrowth = 1.6f;

    private readonly LimitedField _field;
    private readonly SunPosition _sun;
    private readonly double _dniWPerM2;
    private readonly CancellationToken _cancellationToken;
    private readonly AimGrid[] _grids;
    private readonly Part?[] _parts;

    public AimSearch(LimitedField field, SunPosition sun, double dniWPerM2, CancellationToken cancellationToken)
    {
        (_field, _sun, _dniWPerM2, _cancellationToken) = (field, sun, dniWPerM2, cancellationToken);
        (_grids, _parts) = (Array.ConvertAll(field.Receivers, receiver => receiver.Grid), new Part?[field.Receivers.Length]);
        Field = field.Field.WithDefocused(new bool[field.Field.Count]);
        Light = Before = Illumination.Of(field.Model, field.Aimed, sun, cancellationToken);
        Checks = ChecksBefore = Check(_ => false);
    }

    /// <summary>With surface aims.</summary>
    public Illumination Before { get; }

    public Field FieldBefore => _field.Field;

    private CellCheck[] ChecksBefore { get; }

    /// <summary>With the aims chosen so far.</summary>
    public Field Field { get; private set; }

    public Illumination Light { get; private set; }

    /// <summary>For each of <see cref="LimitedField.Receivers"/>.</summary>
    private CellCheck[] Checks { get; set; }

    /// <summary>The power on a canvas with a ring. One like that of its receiver's limit has been painted already.</summary>
    public double[] CellsM2(Canvas canvas, bool before) =>
        Array.FindIndex(_field.Receivers, receiver => (receiver.Grid.Absorber.Index, receiver.Grid.Map.Columns, receiver.Grid.Map.Rows) == (canvas.Absorber.Index, canvas.Columns, canvas.Rows)) is >= 0 and int index
            ? (before ? ChecksBefore : Checks)[index].CellsM2
            : FluxPainter.Paint(_field.Model, before ? Before : Light, canvas, null, _cancellationToken);

    /// <summary>The most power over the DNI that other candidates could add to <see cref="Light"/>'s.</summary>
    public double MostGainM2() => Enumerable.Range(0, _parts.Length).Sum(MostGainM2);

    public void Run(IProgress<double>? progress)
    {
        // Surface aims that come near the limit may hide a peak within a cell.
        if (Checks.All(check => check.Holds) && Checks.Any(check => check.Excess.Max() > -0.25))
        {
            Checks = Check(_ => true);
        }

        for (int round = 0; !Checks.All(check => check.Holds) || _parts.Any(part => part?.Rounds == 1); round++)
        {
            progress?.Report(1 - Math.Pow(0.6, round + 0.5));
            for (int receiver = 0; receiver < _parts.Length; receiver++)
            {
                // A solver that cannot see such peaks would only push them from cell to cell.
                if (_parts[receiver] is not null && Checks[receiver] is { Holds: false, HidesMuch: true } && !_grids[receiver].IsInQuarters)
                {
                    (_grids[receiver], _parts[receiver]) = (_grids[receiver].InQuarters(), null);
                }

                if (!Checks[receiver].Holds || _parts[receiver]?.Rounds == 1)
                {
                    Improve(_parts[receiver] ??= Open(receiver), Checks[receiver]);
                }
            }

            Field = WithChosenAims();
            Light = Illumination.Of(_field.Model, _field.Model.Aim(Field, _field.Aimed.Grid), _sun, _cancellationToken);
            Checks = Check(receiver => _parts[receiver]?.Rounds == 1 || Checks[receiver].NeedsWatching);
        }
    }

    private double MostGainM2(int receiver)
    {
        Part part = _parts[receiver] ??= Open(receiver);
        return part.Multipliers.Min(double (float[] multipliers) => Checks[receiver].MostGainM2(part.Solver, multipliers));
    }

    private CellCheck[] Check(Func<int, bool> looksWithin) =>
        [.. _grids.Select((grid, index) => new CellCheck(_field.Model, Light, grid, _dniWPerM2, looksWithin(index), _cancellationToken))];

    private Part Open(int receiver)
    {
        var choices = new AimChoices(_field.Model, Before, _grids[receiver], _field.Cohorts(receiver, _grids[receiver], MostCohorts), _cancellationToken);
        return new Part(choices, new AimSolver(choices, _dniWPerM2));
    }

    private void Improve(Part part, CellCheck check)
    {
        AimSolver solver = part.Solver;
        float margin = Math.Min(0.99f, AimSolver.Margin * MathF.Pow(MarginGrowth, part.Rounds - 1));
        if (part.Rounds > 0)
        {
            solver.Cells.Correct(check.Excess);
        }

        switch (part.Rounds)
        {
            case 0:
                solver.Settle(Sweeps, isWarm: false, _cancellationToken);
                break;
            case 1:
                solver.Settle(Sweeps / 2, isWarm: true, _cancellationToken);
                solver.Finish(margin, _cancellationToken);
                ExhaustiveAims.Improve(part.Choices, solver, margin);
                break;
            default:
                solver.Repair(margin, _cancellationToken);
                break;
        }

        if (part.Rounds++ < 2)
        {
            part.Multipliers.Add([.. solver.Cells.Multipliers]);
        }
    }

    private Field WithChosenAims()
    {
        Position?[] points = [.. _field.Field.AimPoints!];
        bool[] defocused = new bool[points.Length];
        AimedField aimed = _field.Aimed;
        foreach (Part part in _parts.OfType<Part>())
        {
            ParallelBlocks.InStretches(part.Solver.Chosen.Length, Cohort.PerBlock, _field.Model.Options.Threads, (start, end) => Aim(part, start, end));
        }

        return _field.Field.WithAimPoints(points).WithDefocused(defocused);

        void Aim(Part part, int start, int end)
        {
            for (int cohort = start; cohort < end; cohort++)
            {
                foreach (var (slots, candidate) in part.Choices.Cohorts[cohort].Parcels.Zip(part.Solver.Chosen[cohort]))
                {
                    foreach (int slot in slots)
                    {
                        int index = aimed.Grid.IndexOfSlot[slot];
                        defocused[index] = candidate == AimChoices.Off;
                        points[index] = defocused[index] ? points[index] : Position.Of(part.Choices.PointOf(cohort, aimed.Mirrors[slot].Center, candidate));
                    }
                }
            }
        }
    }

    /// <summary>One receiver's search.</summary>
    private sealed record Part(AimChoices Choices, AimSolver Solver)
    {
        public int Rounds { get; set; }

        /// <summary>Prices for the bound, of which the best counts. Zero is the best where the limit hardly binds.</summary>
        public List<float[]> Multipliers { get; } = [new float[Choices.Grid.Length]];
    }
}
