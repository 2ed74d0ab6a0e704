using Heliostat.Core;

namespace Heliostat.IO;

/// <summary>The shape of a <see cref="SamExport"/>.</summary>
public sealed record SamExportOptions
{
    /// <summary>The columns of <c>flux_maps</c>, from 2 to 250; best the number of the receiver's panels in SAM. Default 20.</summary>
    public int Sectors { get; init => field = Check.InRange(value, 2, 250); } = 20;
}
