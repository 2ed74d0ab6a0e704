using CsCheck;
using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>Seeded plants of every kind: mirrors from 1 to 16 m, any focus, receiver, aim and sun shape, with a tower that casts a shadow.</summary>
internal sealed class RandomPlant
{
    private readonly PCG _random;

    public RandomPlant(int seed)
    {
        _random = new PCG((uint)seed, 2020 + 7919UL * (ulong)seed);
        double width = Scale(1, 16), height = width * Scale(6, 30), size = Math.Max(0.5 * width, height * Scale(0.04, 0.14));
        Receiver receiver = Choose(2) == 0
            ? new CylinderReceiver { HeightMeters = size, DiameterMeters = size * Between(0.6, 1.2) }
            : new PlateReceiver { HeightMeters = size, WidthMeters = size * Between(0.7, 1.4), AzimuthDegrees = Between(-30, 30), TiltDegrees = Between(-10, 50) };
        Plant = new Plant
        {
            Site = new Site { LatitudeDegrees = 35 },
            Tower = new Tower { HeightMeters = height, DiameterMeters = size * Between(0.3, 1.2) },
            Receiver = receiver with { Aim = (AimStrategy)Choose(3) },
            Mirror = new Mirror
            {
                WidthMeters = width,
                HeightMeters = width * Between(0.6, 1.2),
                Reflectivity = Between(0.85, 1),
                Focus = new[] { MirrorFocus.Slant, MirrorFocus.Flat, MirrorFocus.Fixed(height * Scale(2, 6)) }[Choose(3)],
                SlopeErrorMrad = Between(0, 3),
                TrackingErrorMrad = Between(0, 1.5),
            },
            SunShape = new SunShape[]
            {
                new PillboxSunShape(), new GaussianSunShape(), new LimbDarkenedSunShape(), new BuieSunShape { CircumsolarRatio = Scale(0.01, 0.4) },
            }[Choose(4)],
        };

        // A jittered patch north of the tower, on a slope, with the sun roughly behind the tower.
        double pitch = Plant.Mirror.DiagonalMeters * Between(1.2, 1.8), near = height * Scale(0.6, 5), slope = Between(-0.05, 0.08);
        Field = new Field(Enumerable.Range(0, 64).Select(index => new Position(
            pitch * (index % 8 - 3.5 + Between(-0.08, 0.08)), near + pitch * (index / 8 + Between(-0.08, 0.08)), slope * pitch * (index / 8))));
        Sun = SunPosition.FromDegrees(180 + (Choose(2) == 0 ? Between(-8, 8) : Between(-110, 110)), Scale(8, 80));
    }

    public Plant Plant { get; private set; }

    public Field Field { get; private set; }

    public SunPosition Sun { get; }

    /// <summary>Gives the plant a round aperture of about its receiver's size, now and then an oval one.</summary>
    public RandomPlant WithRoundAperture()
    {
        double size = Plant.Receiver.HeightMeters * Between(0.6, 1.2);
        Plant = Plant with
        {
            Receiver = new PlateReceiver
            {
                Outline = PlateOutline.Ellipse,
                HeightMeters = size,
                WidthMeters = Choose(3) == 0 ? size * Between(0.7, 1.4) : size,
                AzimuthDegrees = Between(-40, 40),
                TiltDegrees = Between(-10, 50),
                Aim = Plant.Receiver.Aim,
            },
        };
        return this;
    }

    /// <summary>Cuts the mirror into facets with any gap, curvature and canting.</summary>
    public RandomPlant WithFacets()
    {
        Plant = Plant with { Mirror = Faceted(Plant.Mirror) };
        return this;
    }

    /// <summary>Adds a smaller design, a second receiver beside the first, and a round one on a second tower, and shares the field among them.</summary>
    public RandomPlant WithSeveralOfEach()
    {
        var (mirror, height, size) = (Plant.Mirror, Plant.Tower.HeightMeters, Plant.Receiver.HeightMeters);
        Mirror small = mirror with { WidthMeters = mirror.WidthMeters * Between(0.5, 0.8), HeightMeters = mirror.HeightMeters * Between(0.5, 0.9), Facets = null };
        var second = new Tower { HeightMeters = height * Between(0.8, 1.2), DiameterMeters = size / 2, XMeters = height * Between(0.5, 1) };
        Plant = Plant with
        {
            OtherMirrors = [(Choose(3) == 0 ? small : Faceted(small)) with { PivotHeightMeters = mirror.HeightMeters * Between(0, 0.3), SlopeErrorMrad = Between(0.5, 3) }],
            OtherTowers = [second],
            OtherReceivers =
            [
                new PlateReceiver { HeightMeters = size, WidthMeters = size, AzimuthDegrees = 0, TiltDegrees = 25, Center = new Position(-3 * size, 0, height - size) },
                new PlateReceiver
                {
                    Outline = PlateOutline.Ellipse, HeightMeters = size, WidthMeters = size, AzimuthDegrees = -20, TiltDegrees = 20,
                    Center = new Position(second.XMeters, size / 2, second.HeightMeters),
                },
            ],
        };
        Field = Field.WithMirrorIndices([.. Field.Select(_ => Choose(2))]).WithReceiverIndices([.. Field.Select(_ => (int?)Choose(3))]);
        return this;
    }

    public double Between(double low, double high) => low + (high - low) * _random.Next() / uint.MaxValue;

    private Mirror Faceted(Mirror mirror)
    {
        double range = double.Hypot(Field[28].Y, Plant.Tower.HeightMeters);
        int columns = 1 + Choose(6), rows = (columns == 1 ? 2 : 1) + Choose(7);
        Canting offAxis = Canting.OffAxis(SunPosition.FromDegrees(Between(100, 260), Between(20, 70)));
        return mirror with
        {
            Focus = new[] { MirrorFocus.Flat, MirrorFocus.Flat, MirrorFocus.Slant, MirrorFocus.Fixed(range * Scale(0.7, 2)), MirrorFocus.Banded([0.6 * range, 0.9 * range, 1.4 * range]) }[Choose(5)],
            Facets = new FacetGrid
            {
                Columns = columns,
                Rows = rows,
                GapMeters = Choose(4) == 0 ? 0 : mirror.WidthMeters * Between(0.002, 0.012),
                Canting = new[] { Canting.Slant, Canting.Slant, offAxis, offAxis, Canting.Fixed(range * Scale(0.7, 2)), Canting.None }[Choose(6)],
            },
        };
    }

    private double Scale(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    private int Choose(uint count) => (int)_random.Next(count);
}
