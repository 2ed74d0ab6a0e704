namespace Heliostat.Optimizers;

/// <summary>Which way an objective improves.</summary>
public enum Goal
{
    /// <summary>Higher is better.</summary>
    Maximize,

    /// <summary>Lower is better.</summary>
    Minimize,
}
