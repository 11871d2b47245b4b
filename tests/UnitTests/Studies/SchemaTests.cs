extern alias Validator;

using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Validator::Json.Schema;
using VaxPlan.Formats.Authoring;
using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Schema;
using VaxPlan.UnitTests.Models;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace VaxPlan.UnitTests.Studies;

public class SchemaTests
{
    private const string Campaign = "model: campaign\ninputs: {policy: dynamic}\n";
    private const string Tiers = "tiers: [{people: 5}, {people: 9}]\n";
    private const string Live = Campaign + Tiers + "as_of: 2021-01-18\n";

    private static readonly string Surveyed =
        Given.Stockpile("coverage: {distribution: uniform, min: 0.5, max: 1}", "max_risk: 0.1") + "surveys: ";

    private static readonly string Text = StudySchema.ForEditors();
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    // Each replaces the input of its name in a legal stockpile study.
    public static TheoryData<string> LegalInputs =>
        [
            "coverage: 70%",
            "coverage: 100 %",
            "coverage: '0.7'",
            "coverage: .7",
            "coverage: 7e-1",
            "coverage: ７０％",
            "max_risk: null",
            "coverage: [50%, 0.7, {from: 80%, to: 1, count: 2, scale: log}]",
            "coverage: {distribution: normal, mean: 70%, sd: 0.1, max: 1.2}",
            "coverage: {distribution: Log-Uniform, Min: 0.5, MAX: 0.9}",
            "coverage: {distribution: beta, p2.5: 50%, median: 0.7}",
            "coverage: {distribution: choice, values: [0.5, 70%], weights: [30, 70%]}",
            "Doses per-person: 2",
            "stockpile: 2,000,000",
            "stockpile: 2 000 000",
            "stockpile: 2_000_000",
            "stockpile: 2e6",
            "stockpile: [250k, 3.1 M, 3.1 million, 2 Bn, 4 thousand]",
            "price_per_dose: 4.50 EUR",
            "price_per_dose: US$4.5",
            "ramp_days: [5, 10 to 30 step 10, 100]",
            "ramp_exponent: [concave, Linear, 2]",
            "outage_distribution: [Gamma, fixed]",
            "outage_distribution: {distribution: choice, values: [gamma, fixed]}",
        ];

    public static TheoryData<string> IllegalInputs =>
        [
            "coverag: 0.7",
            "Coverag: 0.7",
            "coverage: 70",
            "coverage: 0",
            "coverage: 170%",
            "coverage: -5%",
            "coverage: most",
            "coverage: []",
            "coverage: [0.5, 70]",
            "coverage: {from: 0.5, to: 90, step: 0.1}",
            "coverage: [0.4, {from: 0.5, to: 90, step: 0.1}]",
            "coverage: {from: 0.5, to: 0.9, stp: 0.1}",
            "coverage: {from: 0.5, step: 0.1}",
            "coverage: {min: 0.5, max: 0.9}",
            "coverage: {distribution: unifrom, min: 0.5, max: 0.9}",
            "coverage: {distribution: uniform, min: 50, max: 90}",
            "coverage: {distribution: uniform, min: 0.5}",
            "coverage: {distribution: normal, mode: 0.5, sd: 0.1}",
            "coverage: {distribution: normal, p5: 50, p95: 90}",
            "coverage: {distribution: choice, values: [0.5, 90]}",
            "ramp_days: 70%",
            "ramp_days: 6m",
            "ramp_exponent: concav",
            "outage_distribution: gama",
            "outage_distribution: {from: 1, to: 2, step: 1}",
        ];

    public static TheoryData<string> LegalStudies =>
        [
            Given.Stockpile() + "name: 2027\nkeep: Findings\noutputs: shortage_probability\nsampling:",
            Given.Stockpile() + "sampling: {samples: 1_024, scramble: false, seed: 0}",
            Given.Stockpile()
                + "cases: [{label: 007, coverage: {distribution: uniform, min: 0.5, max: 1}}, {label: no}]",
            Given.Stockpile() + "cases: {columns: [Label, coverage], rows: [[true, 70%], [b, ~]]}",
            Given.Stockpile() + "draws: [{ramp_days: 5}, {ramp_days: 9}]",
            Given.Stockpile().Replace("model: stockpile", "Model: Stockpile"),
            Surveyed + "{name: poll, cost: $40k, measures: {coverage: {people: [100, 1k], bias_sd: 3%}}}",
            Surveyed + "[{name: a, measures: {coverage: exact}}, {name: b, measures: {coverage: {sd: 5%}}}]",
            Live + "received: []\ndeliveries: []",
            Live + "deliveries: [{date: 2021-01-18, doses: 5k}]\ngiven: [{date: 2021-01-11, tier: tier 1, first: 2}]",
            Live + "deliveries: {columns: [date, doses], rows: [[2021-01-18, 5]]}",
            Live + "given: {date: [2021-01-04, 2021-01-11], tier: [tier 1, tier 1], first: [2, ~], second: [~, 1]}",
            Campaign + Tiers + "deliveries: 20\nperiod: month\nstarts: 2021/1/4",
            Campaign + Tiers + "deliveries: |\n  20\n  30\ncases: [{tier2_uptake: 120%}]",
        ];

    public static TheoryData<string> IllegalStudies =>
        [
            "inputs: {coverage: 0.7}",
            "model: stockpil",
            Given.Stockpile() + "sampeling: {samples: 8}",
            Given.Stockpile() + "sampling: {samples: 0.5}",
            Given.Stockpile() + "sampling: {design: sobel}",
            Given.Stockpile() + "outputs: [low_fill_rate]",
            Given.Stockpile() + "correlations: [{between: [coverage, ramp_days], rank: 7}]",
            Given.Stockpile() + "cases: [{label: a, coverage: 70}]",
            Given.Stockpile() + "cases: [{lable: a}]",
            Given.Stockpile() + "cases: {columns: [coverag], rows: [[0.7]]}",
            Given.Stockpile() + "cases: {file: a.csv, use: {coverag: B}}",
            Given.Stockpile() + "cases: {file: a.csv, totals: drop}",
            Given.Stockpile() + "suppliers: [{name: North}]",
            Given.Stockpile() + "as_of: 31/01/2027",
            Given.Stockpile() + Tiers,
            Given.Allocation() + "budget: 5",
            Surveyed + "[{name: poll, measures: {coverag: exact}}]",
            Surveyed + "[{name: poll, measures: {coverage: {people: 0}}}]",
            Surveyed + "[{name: poll, measures: {coverage: {sdd: 0.1}}}]",
            Surveyed + "[{measures: {coverage: exact}}]",
            Live + "given: [{date: 2021-01-11, region: North, first: 2}]",
            Live + "given: {file: a.csv, use: {frist: B}}",
            Live + "received: [{doses: 5}]",
            Live + "deliveries: [{date: 2021-01-18, dose: 5}]",
            "model: shipments\nregions: [{name: North, people: -5}]",
            Campaign + "deliveries: [20]",
            Campaign + Tiers + "deliveries: [20, -1]",
            Campaign + "deliveries: [20]\ntiers: [{peple: 5}, {people: 9}]",
            Campaign + "deliveries: [20]\ntiers: [{people: 5}, {people: 9, opens: 1.5}]",
        ];

    [Fact]
    public void It_is_a_schema_of_draft_7() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonElement.Parse(Text)).IsValid);

    [Fact]
    public void Every_example_and_starter_is_valid()
    {
        string[] folders = ["examples", "benchmarks/studies", "tests/IntegrationTests"];
        var files = folders
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories))
            .Where(file => !file.EndsWith(".test.yaml", StringComparison.Ordinal))
            .ToList();
        Assert.True(files.Count > 40);
        Assert.DoesNotContain(files, file => !IsValid(File.ReadAllText(file)));
        Assert.DoesNotContain(ModelCatalogue.All, model => !IsValid(StarterStudy.Write(model)));
    }

    [Fact]
    public void The_manuals_fragments_are_valid_for_some_model()
    {
        var fragments = Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), "```yaml\n(.*?)```", RegexOptions.Singleline))
            .Select(block => AsAnEditorReads(block.Groups[1].Value))
            .OfType<JsonObject>()
            .Where(fragment => fragment.Any(entry => KeysOf(ModelCatalogue.All).Contains(entry.Key)))
            .ToList();
        bool Suits(JsonObject fragment, ModelDeclaration model)
        {
            var study = AsAnEditorReads(StarterStudy.Write(model))!;
            foreach (var (key, value) in fragment)
            {
                study[key] = value?.DeepClone();
            }

            return IsValid(study, Schema);
        }

        Assert.True(fragments.Count > 10);
        Assert.All(fragments, each => Assert.True(ModelCatalogue.All.Any(model => Suits(each, model)), $"{each}"));
    }

    [Theory]
    [MemberData(nameof(LegalInputs))]
    public void An_input_that_the_parser_takes_is_valid(string line) =>
        A_study_that_the_parser_takes_is_valid(Given.Stockpile(line));

    [Theory]
    [MemberData(nameof(IllegalInputs))]
    public void A_slip_in_an_input_is_not(string line) => A_slip_in_a_study_is_not(Given.Stockpile(line));

    [Theory]
    [MemberData(nameof(LegalStudies))]
    public void A_study_that_the_parser_takes_is_valid(string study)
    {
        var stored = StudyDefinition.Write(Given.Study(study));
        Assert.True(IsValid(study));
        Assert.True(IsValid(stored));
    }

    [Theory]
    [MemberData(nameof(IllegalStudies))]
    public void A_slip_in_a_study_is_not(string study)
    {
        Assert.NotEmpty(Given.Refusal(study));
        Assert.False(IsValid(study));
    }

    [Fact]
    public void Every_number_has_the_parsers_limits()
    {
        foreach (var model in ModelCatalogue.All)
        {
            var study = AsAnEditorReads(StarterStudy.Write(model))!;
            foreach (var input in model.Example.Inputs.Where(input => input.IsNumeric))
            {
                var (low, high) = (input.Range.Min, input.Range.Max);
                foreach (var value in new[] { low - 1, low, high, (2 * high) + 1 })
                {
                    study["inputs"] = new JsonObject { [input.Name] = value };
                    Assert.True(input.Allows(value) == IsValid(study, Schema), $"{input.Name}: {value}");
                }
            }
        }
    }

    [Fact]
    public void It_has_every_top_level_key_that_the_parser_takes()
    {
        var definitions = JsonNode.Parse(Text)!["definitions"]!;
        foreach (var model in ModelCatalogue.All)
        {
            var keys = definitions[StudySchema.TypeName($"{model.Name}_study")]!["properties"]!.AsObject();
            foreach (var lacking in KeysOf(ModelCatalogue.All).Where(key => !keys.ContainsKey(key)))
            {
                Assert.Contains($"{lacking} is not used by", Given.Refusal($"{StarterStudy.Write(model)}{lacking}: x"));
            }
        }
    }

    // A key that a parser has gained has no description until it has a schema.
    [Fact]
    public void Every_key_is_described()
    {
        var undescribed =
            from definition in JsonNode.Parse(Text)!["definitions"]!.AsObject()
            from key in definition.Value!["properties"]?.AsObject() ?? []
            where key.Value!["description"] is null
            select $"{definition.Key}.{key.Key}";
        Assert.Empty(undescribed);
    }

    [Fact]
    public void The_words_that_say_how_to_read_a_file_are_the_parsers()
    {
        var keys = JsonNode.Parse(Text)!["definitions"]!["StockpileCasesFile"]!["properties"]!.AsObject();
        var settings = (
            from key in keys
            from word in key.Value!["anyOf"]![0]!["enum"]?.AsArray() ?? []
            select $"{Given.Stockpile()}cases: {{file: a.csv, {key.Key}: {word}}}"
        ).ToList();
        Assert.NotEmpty(settings);
        Assert.All(settings, study =>
            Assert.Equal(2, Given.Study(study, "label,coverage\na,1\nb,1"u8.ToArray()).Scenarios)
        );
    }

    [Fact]
    public void A_new_model_needs_no_edit()
    {
        var schema = JsonSchema.FromText(StudySchema.ForEditors([OutreachDeclaration.Instance]));
        var study = AsAnEditorReads(StarterStudy.Write(OutreachDeclaration.Instance))!;
        Assert.True(IsValid(study, schema));
        study["recalls"] = new JsonArray(new JsonObject { ["misspelt"] = 1 });
        Assert.False(IsValid(study, schema));
    }

    private static IEnumerable<string> KeysOf(IEnumerable<ModelDeclaration> models) =>
        TopLevel.Keys.Union(models.SelectMany(BindingParser.KeysOf));

    private static bool IsValid(string study) => IsValid(AsAnEditorReads(study), Schema);

    private static bool IsValid(JsonNode? study, JsonSchema schema) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(study)).IsValid;

    private static JsonNode? AsAnEditorReads(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new MergingParser(new Parser(new StringReader(yaml))));
        return Read(stream.Documents[0].RootNode);
    }

    // By the core schema of YAML 1.2.
    private static JsonNode? Read(YamlNode node) =>
        node switch
        {
            YamlMappingNode entries => new JsonObject(
                entries.Select(entry => KeyValuePair.Create($"{entry.Key}", Read(entry.Value)))
            ),
            YamlSequenceNode items => new JsonArray([.. items.Select(Read)]),
            YamlScalarNode { Style: not ScalarStyle.Plain } quoted => quoted.Value,
            YamlScalarNode { Value: "" or "~" or "null" } => null,
            YamlScalarNode { Value: "true" or "false" } truth => truth.Value == "true",
            _ when Regex.IsMatch($"{node}", @"^[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?$") => double.Parse(
                $"{node}"
            ),
            _ => $"{node}",
        };
}
