using System.Reflection;
using System.Text.RegularExpressions;
using VaxPlan.Engine;
using VaxPlan.Models;

namespace VaxPlan.UnitTests;

public class RepositoryTests
{
    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("examples"), "*.yaml")
                .Select(file => Path.GetFileNameWithoutExtension(file)),
        ];

    [Theory]
    [InlineData("Models", "")]
    [InlineData("Studies", "Models")]
    [InlineData("Imports", "Models Studies")]
    [InlineData("Engine", "Models Studies")]
    [InlineData("Analysis", "Engine Models Studies")]
    [InlineData("Formats", "Analysis Models Studies")]
    public void The_engine_knows_nothing_of_HTTP_the_bus_or_the_database(string project, string below)
    {
        var references = Assembly
            .Load($"VaxPlan.{project}")
            .GetReferencedAssemblies()
            .Select(reference => reference.Name!)
            .ToList();
        var ours = references
            .Where(name => name.StartsWith("VaxPlan.", StringComparison.Ordinal))
            .Select(name => name["VaxPlan.".Length..]);
        Assert.Equal(below, string.Join(' ', ours.Order()));
        Assert.DoesNotContain(references, name =>
            Regex.IsMatch(name, "AspNetCore|Http|Sockets|MassTransit|Rabbit|Npgsql|EntityFramework")
        );
    }

    // What Models makes public is listed in its PublicAPI files, which the build enforces.
    [Theory]
    [InlineData("Studies")]
    [InlineData("Imports")]
    [InlineData("Engine")]
    [InlineData("Analysis")]
    [InlineData("Formats")]
    public void Only_the_models_have_public_types(string project) =>
        Assert.Empty(Assembly.Load($"VaxPlan.{project}").ExportedTypes);

    [Fact]
    public void Each_model_s_page_names_every_input_and_output()
    {
        foreach (var model in ModelCatalogue.All.Select(declared => declared.Example))
        {
            var page = Repository.Read($"docs/{model.Name}.md");
            var outputs = model.Outputs.Concat(model.Periods?.Columns ?? []);
            var names = model
                .Inputs.Select(input => model.Locate(input)?.Key ?? input.Name)
                .Concat(outputs.Select(output => Regex.Replace(output.Name, @"^([a-z]+)\d+_", "${1}K_")));
            Assert.All(names, name => Assert.Contains($"`{name}`", page));
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_is_valid_and_survives_being_stored(string name)
    {
        var study = Given.Example(name);
        var restored = StudyDefinition.Restore(
            StudyDefinition.WriteUtf8(study),
            [.. study.Outputs.Select(output => output.Name)]
        );
        var size = (int)Math.Min(200, study.Scenarios);
        List<object?[]> LastRows(Study each)
        {
            var rows = new RowList(each.Columns);
            var evaluator = new ScenarioEvaluator(each, size);
            rows.Add(evaluator.Evaluate(each.Scenarios - size, size, each.Model.CreateEvaluator(), default));
            return rows.Rows;
        }

        Assert.Equal(LastRows(study), LastRows(restored));
        Assert.All(LastRows(study), row => Assert.Null(row[^1]));
    }
}
