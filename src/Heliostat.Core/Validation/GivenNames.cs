using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Heliostat.Core;

/// <summary>Which of a record's properties were set, so that a report can tell a default from a choice. It has no part in equality.</summary>
internal readonly struct GivenNames(ImmutableHashSet<string> names) : IEquatable<GivenNames>
{
    public bool IsEmpty => names is null;

    public bool Contains(string name) => names?.Contains(name) == true;

    public GivenNames With([CallerMemberName] string name = "") => new((names ?? []).Add(name));

    public bool Equals(GivenNames other) => true;

    public override bool Equals(object? obj) => obj is GivenNames;

    public override int GetHashCode() => 0;
}
