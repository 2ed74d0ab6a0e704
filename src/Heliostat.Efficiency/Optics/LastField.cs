using Heliostat.Core;

namespace Heliostat.Efficiency;

/// <summary>
/// Keeps the field that an evaluator saw last, indexed and aimed, for the next sun. Fields and plants never change, but a user's
/// attenuation model may, so that is asked anew each time. Thread-safe.
/// </summary>
internal sealed class LastField(OpticalModel model)
{
    private readonly Lock _lock = new();
    private (Field Field, AimedField Aimed, string[]? Warnings)? _last;

    /// <summary>Until a second call has used it, nobody reads it, and another field may take its memory. Fresh memory is slow.</summary>
    private bool _isSpare;

    /// <param name="field">The heliostats.</param>
    /// <param name="work">What it returns must not keep the aimed field.</param>
    public TResult Use<TResult>(Field field, Func<AimedField, TResult> work)
    {
        AimedField? known = null, spare = null;
        lock (_lock)
        {
            if (_last?.Field == field)
            {
                (known, _isSpare) = (_last.Value.Aimed, false);
            }
            else if (_isSpare)
            {
                (spare, _last, _isSpare) = (_last?.Aimed, null, false);
            }
        }

        if (known is not null)
        {
            known.ExpectMoreSuns();
            bool isOurs = model.Options.Attenuation is NooneAttenuation or PolynomialAttenuation or NoAttenuation;
            return work(isOurs ? known : model.Aim(field, known.Grid));
        }

        var aimed = new AimedField(model.Aimer, field, model.Options.Threads, spare: spare);
        TResult result = work(aimed);
        lock (_lock)
        {
            (_last, _isSpare) = ((field, aimed, null), true);
        }

        return result;
    }

    public string[] Warnings(Field field)
    {
        lock (_lock)
        {
            if (_last is { Warnings: { } known } last && last.Field == field)
            {
                return known;
            }
        }

        string[] warnings = [.. model.Warnings(field)];
        lock (_lock)
        {
            _last = _last?.Field == field ? (field, _last.Value.Aimed, warnings) : _last;
        }

        return warnings;
    }
}
