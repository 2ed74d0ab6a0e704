using Heliostat.Core;

namespace Heliostat.Efficiency.Tests;

/// <summary>A plant, a field and a sun, drawn from a seed to be hard for a shadow engine.</summary>
internal sealed record Scene(Plant Plant, Field Field, SunPosition Sun)
{
    public static EvaluationOptions ShadowsOnly { get; } = new() { Interception = new FullInterception(), Sampling = Sampling.Hourly, Threads = 1 };

    /// <summary>Heliostats anywhere, on level, sloping or rough ground, often inside each other's bounding spheres.</summary>
    public static Scene Scattered(int seed, int maxCount = 60)
    {
        var random = new Random(seed);
        Plant plant = RandomPlant(random);
        double diagonal = plant.Mirror.DiagonalMeters;
        int count = random.Next(2, maxCount);
        double side = diagonal * Math.Sqrt(count) * Pick(random, 0.5, 1, 1.5, 3), away = Pick(random, 0, 0, 2, 10) * plant.Tower.HeightMeters;
        double slopeX = Pick(random, 0, 0, 0.05, -0.3), slopeY = Pick(random, 0, 0, 0.1), roughness = Pick(random, 0, 0, 0.2, 2) * diagonal;
        var positions = new List<Position>();
        for (int tried = 1; positions.Count < count; tried++)
        {
            // A small field can lie wholly within the receiver's reach.
            away += tried % 10_000 == 0 ? diagonal : 0;
            double x = side * (random.NextDouble() - 0.5), y = side * (random.NextDouble() - 0.5);
            var position = new Position(x, y + away, slopeX * x + slopeY * y + roughness * random.NextDouble());
            if ((plant.Mirror.CenterAt(position) - plant.ReceiverCenter()).Length > 2 * diagonal + plant.Receiver.HeightMeters)
            {
                positions.Add(position);
            }
        }

        return new Scene(plant, new Field(positions), SunPosition.FromDegrees(360 * random.NextDouble(), RandomElevation(random)));
    }

    /// <summary>The same places, shared at random among three sizes of heliostat and three receivers on two towers, some with aims of their own.</summary>
    public Scene Mixed(int seed)
    {
        var random = new Random(seed);
        Mirror mirror = Plant.Mirror;
        double size = mirror.DiagonalMeters, height = Plant.Tower.HeightMeters, top = Field.Max(place => place.Z) + height + 4 * size;
        var second = new Tower { HeightMeters = top, DiameterMeters = size / 2, XMeters = Field[0].X + 3 * size, YMeters = Field[0].Y - size };
        Plant plant = Plant with
        {
            OtherMirrors =
            [
                mirror with { WidthMeters = 0.4 * mirror.WidthMeters, HeightMeters = 0.6 * mirror.HeightMeters, PivotHeightMeters = 0.1 * size, Reflectivity = 0.8 },
                mirror with { WidthMeters = 1.1 * mirror.WidthMeters, HeightMeters = 1.5 * mirror.HeightMeters, PivotHeightMeters = size, Focus = MirrorFocus.Slant },
            ],
            OtherTowers = [second],
            OtherReceivers =
            [
                new CylinderReceiver { HeightMeters = size, DiameterMeters = size, Center = new Position(second.XMeters, second.YMeters, top), Absorptance = 0.9 },
                new PlateReceiver { HeightMeters = size, WidthMeters = size, AzimuthDegrees = 70, TiltDegrees = 40, Center = new Position(second.XMeters + size / 2, second.YMeters, top - 1.2 * size) },
            ],
        };
        return new Scene(plant, Field
            .WithMirrorIndices(Field.Select(_ => random.Next(3)))
            .WithReceiverIndices(Field.Select(_ => (int?)random.Next(3)))
            .WithDefocused(Field.Select(_ => random.Next(8) == 0))
            .WithAimPoints(Field.Select(_ => random.Next(4) == 0 ? new Position(second.XMeters, second.YMeters, top + size * random.NextDouble()) : (Position?)null)), Sun);
    }

    /// <summary>The same places with canted facets, whose beam closes at a distance that changes with the sun.</summary>
    public Scene Faceted(int seed)
    {
        var random = new Random(seed);
        Canting canting = Pick(random, Canting.Slant, Canting.Fixed(4 * Plant.Mirror.DiagonalMeters), Canting.OffAxis(SunPosition.FromDegrees(180, 45)));
        return this with { Plant = Plant with { Mirror = Plant.Mirror with { Facets = new() { Columns = random.Next(1, 5), Rows = random.Next(2, 6), Canting = canting } } } };
    }

    /// <summary>Rows and columns along the compass with the sun along or all but along them, so that edges coincide.</summary>
    public static Scene Aligned(int seed)
    {
        var random = new Random(seed);
        Plant plant = RandomPlant(random);
        double across = plant.Mirror.WidthMeters * Pick(random, 1, 1.05, 2), along = plant.Mirror.HeightMeters * Pick(random, 0.6, 1, 1.5);
        double first = Pick(random, 1, 5, -20) * plant.Tower.HeightMeters, jitter = Pick(random, 0, 0, 1e-14, 1e-12, 1e-10, 1e-8);
        int columns = random.Next(0, 3), rows = random.Next(2, 10);
        var field = new Field(
            from column in Enumerable.Range(-columns, 2 * columns + 1)
            from row in Enumerable.Range(0, rows)
            select new Position(column * across + jitter * random.NextDouble(), first + row * along));
        double azimuth = Pick(random, 0, 90, 180, 180, 270) + Pick(random, 0, 0, 1e-13, 1e-11, 1e-9, 1e-7);
        return new Scene(plant, field, SunPosition.FromDegrees(azimuth, RandomElevation(random)));
    }

    private static Plant RandomPlant(Random random)
    {
        double width = 0.5 * Math.Pow(40, random.NextDouble()), height = Math.Clamp(width * Pick(random, 0.4, 1, 1, 1.6), 0.5, 20);
        double size = Math.Max(width, height), towerHeight = size * Pick(random, 4, 10, 30);
        return new Plant
        {
            Site = new Site { LatitudeDegrees = 160 * random.NextDouble() - 80 },
            Tower = new Tower { HeightMeters = towerHeight, DiameterMeters = Pick(random, 0, 0, 0.5, 2) * size },
            Receiver = random.Next(3) > 0
                ? new CylinderReceiver { HeightMeters = size, DiameterMeters = size, Aim = Pick(random, AimStrategy.Center, AimStrategy.Surface) }
                : new PlateReceiver { HeightMeters = size, WidthMeters = 1.5 * size, AzimuthDegrees = Pick(random, 0, 30, 180), TiltDegrees = Pick(random, 0, 25) },
            Mirror = new Mirror
            {
                WidthMeters = width,
                HeightMeters = height,
                PivotHeightMeters = Pick(random, 0, height / 2),
                Focus = Pick(random, MirrorFocus.Flat, MirrorFocus.Flat, MirrorFocus.Slant, MirrorFocus.Fixed(towerHeight), MirrorFocus.Fixed(3 * size)),
            },
        };
    }

    private static double RandomElevation(Random random) => Pick(random, 0.001, 0.3, 2, 10, 40 * random.NextDouble() + 1, 89.999, 90);

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
