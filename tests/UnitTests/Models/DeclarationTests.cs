using VaxPlan.Models;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models;

public class DeclarationTests
{
    public static TheoryData<string> ModelNames => [.. ModelCatalogue.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Titles_are_plain_words_that_fit_inside_a_sentence(string name)
    {
        var model = ModelCatalogue.Find(name)!.Example;
        var terms = model
            .Inputs.SelectMany(input => input.Aliases.Select(alias => alias.Term))
            .Concat(QuantitiesOf(model).SelectMany(quantity => quantity.Terms))
            .ToList();
        var titles = QuantitiesOf(model)
            .Select(quantity => quantity.Title)
            .Concat(terms.Select(term => term.Title))
            .Append(model.Declaration.Title);

        Assert.All(titles, title => Assert.Matches("^[a-z][^_.]*$", title));
        Assert.All(terms, term => Assert.Matches("^[A-Z][^_]*[^.]$", term.Meaning));
    }

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void No_two_quantities_of_a_model_share_a_heading(string name) =>
        Assert.Distinct(QuantitiesOf(ModelCatalogue.Find(name)!.Example).Select(quantity => quantity.Heading));

    [Theory]
    [MemberData(nameof(ModelNames))]
    public void Every_input_has_one_place_in_a_form_and_none_that_is_required_is_folded_away(string name)
    {
        var model = ModelCatalogue.Find(name)!.Example;
        var placed = model.Topics.SelectMany(topic => topic.Main.Concat(topic.More)).OrderBy(input => input.Index);

        Assert.Equal(model.UngroupedInputs, placed);
        Assert.DoesNotContain(model.Topics.SelectMany(topic => topic.More), input => input.Required);
    }

    [Theory]
    [InlineData("the outage's length", "Outage's length")]
    [InlineData("coverage", "Coverage")]
    [InlineData("theft nesting", "Theft nesting")]
    public void A_heading_drops_the_article_and_takes_a_capital(string title, string heading) =>
        Assert.Equal(heading, Titles.Heading(title));

    private static IEnumerable<Quantity> QuantitiesOf(Model model) => [.. model.Inputs, .. model.Outputs];
}
