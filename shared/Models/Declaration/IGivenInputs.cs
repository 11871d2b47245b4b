namespace VaxPlan.Models.Declaration;

internal interface IGivenInputs
{
    bool Has(Input input);

    /// <summary>Whether some scenario gives a word-valued input this word, by default or otherwise.</summary>
    bool MayBe(Input input, int word);

    /// <summary>The value that an input has in every scenario, by default or otherwise, if that is known.</summary>
    double? OnlyValueOf(Input input) => null;
}

internal interface IStudyShape : IGivenInputs
{
    bool Wants(Output output);

    /// <summary>How many scenarios in a row leave this input and all before it unchanged.</summary>
    long RunLength(Input input);
}
