using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Heliostat.IO;

/// <summary>Turns a plot model into SVG that scales, and that can share a web page with others.</summary>
internal static partial class SvgText
{
    public static Plot ToPlot(this PlotModel model, double width = Chart.Width, double height = Chart.Height)
    {
        using var measurer = new TextMeasurer();
        string exported = SvgExporter.ExportToString(model, width, height, isDocument: false, measurer);

        // OxyPlot draws a failure into the picture in place of throwing it.
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The plot \"{model.Title}\" could not be drawn.", failure);
        }

        XElement svg = XElement.Parse(exported);
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", $"{model.Title}. {model.Subtitle}");
        svg.SetAttributeValue("font-family", "Arial, Helvetica, sans-serif");
        svg.SetAttributeValue("style", "image-rendering:pixelated");

        // Every export numbers its clip paths from 1, and ids are shared by a whole page.
        string prefix = "c" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(exported)))[..8];
        foreach (XAttribute attribute in svg.Descendants().Attributes().ToList())
        {
            switch (attribute.Name.LocalName)
            {
                case "id" or "clip-path":
                    attribute.Value = attribute.Value.Replace("clipPath", prefix, StringComparison.Ordinal);
                    break;
                case "font-family":
                    attribute.Remove();
                    break;
                case "points" or "x" or "y" or "cx" or "cy" or "rx" or "ry" or "width" or "height":
                    attribute.Value = ExcessDigits().Replace(attribute.Value, "");
                    break;
            }
        }

        return new Plot(model.Title, svg.ToString(SaveOptions.DisableFormatting));
    }

    [GeneratedRegex(@"(?<=\.[0-9]{2})[0-9]+")]
    private static partial Regex ExcessDigits();

    /// <summary>Arial's widths, roughly. OxyPlot's own measure is a quarter short, which makes titles overlap and cuts labels off.</summary>
    private sealed class TextMeasurer() : SvgRenderContext(Stream.Null, 1, 1, isDocument: false, new PdfRenderContext(1, 1, OxyColors.White), OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * text.Sum(Width), 1.15 * fontSize);

        private static double Width(char character) => " .,:;()-/fijlrt".Contains(character, StringComparison.Ordinal) ? 0.29 : char.IsUpper(character) ? 0.7 : 0.556;
    }
}
