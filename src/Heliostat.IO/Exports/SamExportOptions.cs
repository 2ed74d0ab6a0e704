using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The shape of a <see cref="SamExport"/>.</summary>
public sealed record SamExportOptions
{
    /// <summary>The columns of <c>flux_maps</c>, from 2 to 250; best an even number, which then is that of the receiver's panels in SAM. Default 20.</summary>
    public int Sectors { get; init => field = Check.InRange(value, 2, 250); } = 20;

    /// <summary>
    /// SAM's receiver is rated at the power that the field gives under this DNI at noon on the summer solstice. From 10 to 2,000.
    /// Default 950.
    /// </summary>
    public double DesignDniWPerM2 { get; init => field = Check.InRange(value, 10, 2000); } = 950;
}
