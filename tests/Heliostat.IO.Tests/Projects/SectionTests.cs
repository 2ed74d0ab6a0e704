using Heliostat.Core;

namespace Heliostat.IO.Tests;

/// <summary>A section of its own shows that one declaration gives the reading, the messages and the schema.</summary>
public class SectionTests
{
    private static readonly Section<Pump> Rule = new(
        new Pump(),
        new("lift", "Metres.", (pump, value) => pump with { LiftMeters = value }) { Default = new Pump().LiftMeters },
        new("stages", "A count.", (pump, value) => pump with { Stages = (int)value }) { IsWhole = true },
        new("price", "Any currency.", (pump, value) => pump with { Price = value }),
        new("spare", "Whether it stands by.", new FlagRule(), (pump, item) => pump with { IsSpare = item.IsTrue }));

    [Test]
    public void Keys_set_the_record_and_the_rest_keeps_its_default() =>
        Read("""{"spare": true, "stages": 3}""").Should().Be(new Pump { LiftMeters = 20, Stages = 3, IsSpare = true });

    [TestCase("""{"lift": 0}""", "lift is 0; it must be a number above 0 and at most 300.")]
    [TestCase("""{"lift": "high"}""", "lift is \"high\"; it must be a number above 0 and at most 300.")]
    [TestCase("""{"stages": 1.5}""", "stages is 1.5; it must be a whole number from 1 to 2147483647.")]
    [TestCase("""{"stages": 1e12}""", "stages is 1e12; it must be a whole number from 1 to 2147483647.")]
    [TestCase("""{"price": -1}""", "price is -1; it must be a number above 0.")]
    [TestCase("""{"price": 1e999}""", "price is 1e999; it must be a number above 0.")]
    [TestCase("""{"spare": 1}""", "spare is 1; it must be true or false.")]
    public void A_message_gives_the_range_of_the_record(string json, string message) =>
        FluentActions.Invoking(() => Read(json)).Should().Throw<InvalidFileException>().WithMessage($"pump.json, line 1: {message}");

    [TestCase("lift", """{"description":"Metres.","type":"number","exclusiveMinimum":0,"maximum":300,"default":20}""")]
    [TestCase("price", """{"description":"Any currency.","type":"number","exclusiveMinimum":0}""")]
    [TestCase("spare", """{"description":"Whether it stands by.","type":"boolean"}""")]
    public void The_schema_gives_the_range_and_default_of_the_record(string key, string schema) =>
        Rule.Find(key)!.Schema().ToJsonString().Should().Be(schema);

    private static Pump Read(string json)
    {
        JsonItem root = JsonItemReader.Read(json, "pump.json", Rule);
        Rule.Check(root);
        return Rule.Read(root, new ProjectReading(root, new ProjectReadOptions(), CancellationToken.None));
    }

    private sealed record Pump
    {
        public double LiftMeters { get; init => field = Check.Above(value, 0, atMost: 300); } = 20;

        public int Stages { get; init => field = Check.AtLeast(value, 1); } = 1;

        public double Price { get; init => field = Check.Positive(value); } = 1;

        public bool IsSpare { get; init; }
    }
}
