namespace Heliostat.Core;

/// <summary>An input that cannot be used. The message names the value and what is allowed, and is fit to show to a user.</summary>
public class InvalidInputException : ArgumentException
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">What is wrong, and what would be right.</param>
    /// <param name="innerException">The failure that revealed it, if any.</param>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The range that a number missed; null for any other refusal.</summary>
    internal NumberRange? AllowedRange { get; init; }

    /// <summary>The end of the message, if that names the unit which the number seems to be in; else empty.</summary>
    internal string Hint { get; init; } = "";
}
