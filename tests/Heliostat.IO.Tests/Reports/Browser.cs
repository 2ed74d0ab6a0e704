using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Heliostat.IO.Tests;

/// <summary>Opens a page in headless Chromium. Without one on the path the test is skipped, unless a variable requires it.</summary>
internal static partial class Browser
{
    private const string RequiredVariable = "HELIOSTAT_REQUIRE_BROWSER";

    /// <summary>Only there so that a stuck browser cannot hold up a run for ever.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    /// <summary>Runs the body of an async function after the page's own scripts, and gives what it returns. A script error fails the test.</summary>
    public static async Task<JsonElement> Probe(string html, string script)
    {
        string program = Find();
        using var scratch = new Scratch();
        await File.WriteAllTextAsync(scratch["page.html"], Instrumented(html, script));
        var start = new ProcessStartInfo(program,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--disable-breakpad", "--window-size=1280,1000", "--virtual-time-budget=5000", $"--user-data-dir={scratch["profile"]}",

            // Chromium does not start as root with its sandbox.
            .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom", new Uri(scratch["page.html"]).AbsoluteUri,
        ])
        { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        using var patience = new CancellationTokenSource(Patience);
        await using CancellationTokenRegistration stop = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();

        Match answer = Answer().Match(output[0]);
        answer.Success.Should().BeTrue("the probe should have run, but Chromium said {0}", output[1]);
        JsonElement result = JsonSerializer.Deserialize<JsonElement>(WebUtility.HtmlDecode(answer.Groups[1].Value));
        result.GetProperty("errors").Deserialize<string[]>().Should().BeEmpty();
        return result.GetProperty("value");
    }

    /// <summary>A page that is dumped paints no frames, so frames are stood in for by timers.</summary>
    private static string Instrumented(string html, string script) => html
        .Replace("<body>", """
            <body><script>
            const errors = [];
            addEventListener('error', event => errors.push(event.message));
            addEventListener('securitypolicyviolation', event => errors.push('blocked ' + event.blockedURI));
            window.requestAnimationFrame = draw => setTimeout(draw);
            </script>
            """, StringComparison.Ordinal)
        .Replace("</body>", $$"""
            <script>(async () => { {{script}} })().catch(error => { errors.push(String(error)); return null; })
              .then(value => document.body.innerHTML = Object.assign(document.createElement('output'), { textContent: JSON.stringify({ errors, value }) }).outerHTML);
            </script></body>
            """, StringComparison.Ordinal);

    private static string Find()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (program is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable(RequiredVariable)))
        {
            Assert.Ignore("Put chromium on the PATH to test the report in a browser.");
        }

        return program ?? throw new AssertionException($"{RequiredVariable} is set, but there is no chromium on the PATH.");
    }

    [GeneratedRegex("<output>(.*)</output>")]
    private static partial Regex Answer();
}
