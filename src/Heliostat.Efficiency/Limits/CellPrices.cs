using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Heliostat.Efficiency;

/// <summary>
/// How full each cell is, and what a unit of light on it costs: max(0, λ + stiffness × excess), an augmented Lagrangian. Excess
/// is the share by which a cell is over its limit, and negative below it.
/// </summary>
internal sealed class CellPrices(AimGrid grid)
{
    private const int Width = AimGrid.Width;

    private readonly float[] _dark = new float[grid.Stride];
    private readonly float[] _excess = new float[grid.Length];
    private float[] _capacity = [];
    private float[] _perCapacity = [];
    private float _stiffness;
    private float _margin;

    /// <summary>λ: the power that a unit of room in each cell would gain.</summary>
    public float[] Multipliers { get; } = new float[grid.Length];

    public float[] Prices { get; } = new float[grid.Length];

    public float WorstExcess => _excess.Max();

    /// <summary>Empties the cells, and sets their limits for a DNI. The multipliers stay.</summary>
    public void Reset(double dniWPerM2)
    {
        _capacity = grid.Fill((column, row) =>
            grid.CapacityM2(column / grid.PerColumn, row / grid.PerRow, dniWPerM2) / (grid.PerColumn * grid.PerRow) is < 1e20 and var capacity ? (float)capacity : 0);
        _perCapacity = Array.ConvertAll(_capacity, capacity => capacity > 0 ? 1 / capacity : 0);
        Array.Fill(_excess, -1);
    }

    /// <summary>Takes the excess that a full evaluation found, in place of the images' own.</summary>
    public void Correct(float[] excess)
    {
        for (int cell = 0; cell < excess.Length; cell++)
        {
            _excess[cell] = _capacity[cell] > 0 ? excess[cell] : -1;
        }
    }

    /// <summary>Moves the multipliers by a share of the way to the prices, and then sets new terms.</summary>
    /// <param name="step">The share.</param>
    /// <param name="stiffness">The price's rise for an excess of 1.</param>
    /// <param name="margin">Added to every excess, to stay clear of the limit.</param>
    public void Update(float step, float stiffness, float margin)
    {
        for (int cell = 0; cell < Prices.Length; cell++)
        {
            Multipliers[cell] = Math.Max(0, Multipliers[cell] + step * _stiffness * (_excess[cell] + _margin));
            Prices[cell] = Math.Max(0, Multipliers[cell] + stiffness * (_excess[cell] + margin));
        }

        (_stiffness, _margin) = (stiffness, margin);
    }

    /// <summary>The rise in the penalty, in m², if this much light went from one image to another.</summary>
    public float CostOfMove(in Move move) => Visit<Costing>(move) / (2 * _stiffness);

    /// <summary>Whether the move takes no cell above the margin, or further above it.</summary>
    public bool HasRoomFor(in Move move) => Visit<Overfilling>(move) == 0;

    public void Apply(in Move move) => Visit<Applying>(move);

    [MethodImpl(AggressiveOptimization)]
    private float Visit<TVisitor>(in Move move)
        where TVisitor : struct, IVisitor
    {
        int columns = grid.Cells.Columns;
        Vector256<float> sum = default;
        for (int index = 0; index < move.To.Columns; index++)
        {
            int column = move.To.GridColumn(index, columns), other = move.From.IndexOf(column, columns);
            sum += VisitColumn<TVisitor>(column, move.SentM2, ref other < move.From.Columns ? ref Read(move.From, other, move.FromShift) : ref _dark[0], ref Read(move.To, index, move.ToShift));
        }

        for (int index = 0; index < move.From.Columns; index++)
        {
            int column = move.From.GridColumn(index, columns);
            if (move.To.IndexOf(column, columns) >= move.To.Columns)
            {
                sum += VisitColumn<TVisitor>(column, move.SentM2, ref Read(move.From, index, move.FromShift), ref _dark[0]);
            }
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(AggressiveInlining)]
    private ref float Read(in TrackImage track, int index, int shift) => ref track.Shares[track.Start + index * grid.ImageStride + shift];

    [MethodImpl(AggressiveInlining)]
    private Vector256<float> VisitColumn<TVisitor>(int column, float sentM2, ref float from, ref float to)
        where TVisitor : struct, IVisitor
    {
        int first = column * grid.Stride;
        ref float excesses = ref _excess[first], perCapacity = ref _perCapacity[first], multipliers = ref Multipliers[first], prices = ref Prices[first], capacity = ref _capacity[first];
        Vector256<float> sum = default, margin = Vector256.Create(_margin), stiffness = Vector256.Create(_stiffness);
        for (nuint row = 0; row < (nuint)grid.Stride; row += Width)
        {
            Vector256<float> rise = (Vector256.LoadUnsafe(ref to, row) - Vector256.LoadUnsafe(ref from, row)) * Vector256.LoadUnsafe(ref perCapacity, row) * sentM2;
            Vector256<float> excess = Vector256.LoadUnsafe(ref excesses, row) + rise;
            Vector256<float> price = Vector256.MaxNative(Vector256.LoadUnsafe(ref multipliers, row) + stiffness * (excess + margin), Vector256<float>.Zero);
            if (typeof(TVisitor) == typeof(Applying))
            {
                excess.StoreUnsafe(ref excesses, row);
                price.StoreUnsafe(ref prices, row);
            }
            else if (typeof(TVisitor) == typeof(Costing))
            {
                Vector256<float> before = Vector256.LoadUnsafe(ref prices, row);
                sum += (price - before) * (price + before) * Vector256.LoadUnsafe(ref capacity, row);
            }
            else
            {
                sum += Vector256.MaxNative(Vector256.MinNative(rise, excess + margin), Vector256<float>.Zero);
            }
        }

        return sum;
    }

    /// <summary>What a pass over a move's cells does. A type, so that each gets code of its own.</summary>
    private interface IVisitor;

    private struct Costing : IVisitor;

    private struct Overfilling : IVisitor;

    private struct Applying : IVisitor;
}

/// <summary>Light that goes from one image to another.</summary>
internal readonly record struct Move(float SentM2, TrackImage From, int FromShift, TrackImage To, int ToShift);
