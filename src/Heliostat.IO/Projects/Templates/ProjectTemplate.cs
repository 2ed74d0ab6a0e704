namespace Heliostat.IO;

/// <summary>A commented project to start from, which runs as it is.</summary>
public enum ProjectTemplate
{
    /// <summary>The plant of Cruz et al. 2018, with their models and a spiral of 500 heliostats.</summary>
    Paper,

    /// <summary>A 50 MW (thermal) plant with focused mirrors all round a cylindrical receiver, and real optics.</summary>
    Tower,
}
