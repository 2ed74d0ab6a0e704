using System.Text;

namespace Heliostat.Cli.Tests;

public class ProgressDisplayTests
{
    [Test]
    public void A_screen_gets_a_bar_in_which_brackets_stay_text()
    {
        using var screen = new Screen();

        using (var display = new ProgressDisplay(new Terminal { Output = TextWriter.Null, Error = screen, IsErrorOnScreen = true }, "Starting", default))
        {
            display.Report(0.25, 0.5, "[1]");
            SpinWait.SpinUntil(() => screen.ToString().Contains("best", StringComparison.Ordinal), TimeSpan.FromMinutes(1));
        }

        screen.ToString().Should().Contain("25%").And.Contain("[1], best 0.50000");
    }

    private sealed class Screen : TextWriter
    {
        private volatile string _text = "";

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => _text += value;

        public override string ToString() => _text;
    }
}
