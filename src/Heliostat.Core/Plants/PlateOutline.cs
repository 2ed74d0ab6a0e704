namespace Heliostat.Core;

/// <summary>The shape of a <see cref="PlateReceiver"/> within its width and height.</summary>
public enum PlateOutline
{
    /// <summary>All of it.</summary>
    Rectangle,

    /// <summary>The ellipse that touches the four edges. With equal width and height it is the round aperture of a cavity.</summary>
    Ellipse,
}
