namespace Heliostat.Optimizers;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The method did all that it had planned: the whole grid, every cycle or every level.</summary>
    Completed,

    /// <summary>The steps became smaller than the method's tolerance.</summary>
    Converged,

    /// <summary>The evaluations ran out.</summary>
    EvaluationLimit,

    /// <summary>The caller cancelled it. The result is the best so far.</summary>
    Cancelled,
}
