namespace Heliostat.Optimization;

/// <summary>How hard a layout search works. Effort is counted in evaluations, never in time, so results repeat.</summary>
public enum Effort
{
    /// <summary>Seconds for a large field: a first look.</summary>
    Quick,

    /// <summary>Minutes for a large field.</summary>
    Normal,

    /// <summary>Several times <see cref="Normal"/>, for the last tenth of a point.</summary>
    Thorough,
}
