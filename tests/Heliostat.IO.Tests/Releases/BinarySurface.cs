using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Heliostat.IO.Tests;

/// <summary>
/// What a compiled program can rely on in a library, one fact a line. A compatible change only adds lines. So all that a type demands
/// of those who create or derive from it stands on one line, which a further demand changes.
/// </summary>
internal static partial class BinarySurface
{
    private const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static IEnumerable<string> Of(IEnumerable<Type> types) =>
        types.SelectMany(type => FactsOf(type).Select(fact => SystemNamespace().Replace($"{type}: {fact}", ""))).Order(StringComparer.Ordinal);

    private static IEnumerable<string> FactsOf(Type type)
    {
        yield return type.IsEnum ? $"enum of {type.GetEnumUnderlyingType()}" : type.IsInterface ? "interface" : type.IsByRefLike ? "ref struct" : type.IsValueType ? "struct" : "class";
        if (type.IsClass && !type.IsAbstract)
        {
            yield return "can be created";
        }

        if (type.IsClass && !type.IsSealed && type.GetConstructors(All).Any(IsVisible))
        {
            yield return "can be derived from";
        }

        if (type.IsDefined(typeof(IsReadOnlyAttribute)))
        {
            yield return "readonly";
        }

        foreach (Type parent in type.IsEnum ? [] : BasesOf(type).Concat(type.GetInterfaces()).Where(parent => parent.IsVisible))
        {
            yield return $"is {parent}";
        }

        IEnumerable<string> demands =
        [
            .. type.GetMembers(All).Where(member => member.IsDefined(typeof(RequiredMemberAttribute)) && member is not Type).Select(member => member.Name),
            .. (type.IsInterface ? type.GetInterfaces() : []).Append(type).SelectMany(each => each.GetMethods(All)).Where(method => method.IsAbstract).Select(Signature),
            .. type.GetGenericArguments().Select(Constraints),
        ];
        yield return $"demands [{string.Join("; ", demands.Order(StringComparer.Ordinal))}]";

        foreach (MemberInfo member in type.GetMembers(All | BindingFlags.DeclaredOnly))
        {
            if (member is MethodBase method && IsVisible(method))
            {
                yield return Signature(method);
            }
            else if (member is FieldInfo { IsSpecialName: false } field && (field.IsPublic || field.IsFamily || field.IsFamilyOrAssembly))
            {
                yield return $"{field.Name} -> {field.FieldType} ({field.Attributes}){(field.IsLiteral ? $" = {Text(field.GetRawConstantValue())}" : "")}";
            }
        }
    }

    private static IEnumerable<Type> BasesOf(Type type) => type.BaseType is { } parent && parent != typeof(object) && parent != typeof(ValueType) ? [parent, .. BasesOf(parent)] : [];

    private static bool IsVisible(MethodBase method) => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly;

    private static string Signature(MethodBase method) =>
        (method.IsPublic ? "" : "protected ") + (method.IsStatic ? "static " : "") + (method.IsVirtual && !method.IsFinal ? "virtual " : "") + method.Name
        + (method.IsGenericMethod ? $"<{string.Join(", ", method.GetGenericArguments().Select(Constraints))}>" : "")
        + $"({string.Join(", ", method.GetParameters().Select(Parameter))})" + (method is MethodInfo { ReturnParameter: var result } ? $" -> {Parameter(result)}" : "");

    /// <summary>The required modifiers tell <c>init</c> from <c>set</c>. A default is compiled into the caller.</summary>
    private static string Parameter(ParameterInfo parameter) => string.Join(' ', new[]
    {
        parameter.IsOut ? "out" : "",
        parameter.ParameterType.ToString(),
        string.Join(' ', parameter.GetRequiredCustomModifiers().Select(modifier => modifier.Name)),
        parameter.Name,
        parameter.IsOptional ? $"= {Text(parameter.RawDefaultValue)}" : "",
    }.Where(part => !string.IsNullOrEmpty(part)));

    private static string Constraints(Type parameter) => $"{parameter.Name}: {parameter.GenericParameterAttributes} {string.Join(' ', (object[])parameter.GetGenericParameterConstraints())}";

    private static string? Text(object? constant) => constant is null ? "default" : Convert.ToString(constant, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\bSystem\.(\w+\.)*")]
    private static partial Regex SystemNamespace();
}
