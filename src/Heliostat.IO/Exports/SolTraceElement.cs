using Heliostat.Core;
using static System.FormattableString;

namespace Heliostat.IO;

/// <summary>One surface of a SolTrace stage.</summary>
/// <param name="Origin">Its centre; a cylinder's is on its wall.</param>
/// <param name="Normal">The unit vector out of its front.</param>
/// <param name="Across">The unit vector along its width.</param>
/// <param name="Aperture">SolTrace's letter for the outline, and its numbers.</param>
/// <param name="Surface">The same for the curvature.</param>
/// <param name="Optic">The name of its optical pair.</param>
/// <param name="Comment">What it is.</param>
internal readonly record struct SolTraceElement(
    Vec3 Origin, Vec3 Normal, Vec3 Across, (char Letter, double[] Numbers) Aperture, (char Letter, double[] Numbers) Surface, string Optic, string Comment)
{
    /// <summary>The optic that absorbs with both faces.</summary>
    public const string Black = "black";

    /// <summary>SolTrace reads lines of about a thousand bytes.</summary>
    private const int LongestComment = 100;

    public static (char, double[]) Flat => ('f', []);

    /// <summary>SolTrace turns the width clockwise, seen from the front, away from a direction that follows from the normal alone.</summary>
    private double TurnDegrees
    {
        get
        {
            var (sin, cos) = Math.SinCos(Math.Atan2(Normal.X, Normal.Z));
            var unturned = new Vec3(cos, 0, -sin);
            return double.RadiansToDegrees(Math.Atan2(-Across.Dot(Normal.Cross(unturned)), Across.Dot(unturned)));
        }
    }

    public static string Number(double value) => Invariant($"{Math.Round(value, 12) + 0.0}");

    /// <summary>Its 30 fields.</summary>
    public override string ToString() => string.Join('\t', (string[])
    [
        "1", .. Numbers(Origin), .. Numbers(Origin + 1000 * Normal), Number(TurnDegrees), .. Padded(Aperture), .. Padded(Surface), "", Optic, "2",
        string.Concat(Comment.EnumerateRunes().Take(LongestComment).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString())),
    ]);

    private static string[] Numbers(Vec3 point) => [Number(point.X), Number(point.Y), Number(point.Z)];

    private static string[] Padded((char Letter, double[] Numbers) shape) =>
        [shape.Letter.ToString(), .. Enumerable.Range(0, 8).Select(index => Number(shape.Numbers.ElementAtOrDefault(index)))];
}
