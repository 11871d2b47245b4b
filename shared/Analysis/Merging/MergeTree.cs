namespace VaxPlan.Analysis.Merging;

/// <summary>
/// The states of any set of a study's scenarios. Leaves merge in pairs, those pairs in pairs, and so on, and a state
/// only ever merges with its own sibling. So the result is the same to the bit, however the scenarios were shared out
/// and in whatever order they came back. A run of n leaves is at most 2·log₂ n states. Not thread-safe.
/// </summary>
internal sealed class MergeTree(Pass pass)
{
    private readonly Dictionary<Place, IState> nodes = [];

    // Of the leaves that are not whole yet.
    private readonly Dictionary<long, List<RawRows>> pieces = [];

    /// <summary>How many scenarios it stands for.</summary>
    public long Scenarios =>
        nodes.Keys.Sum(place => RangeOf(place).Length) + pieces.Values.Sum(leaf => leaf.Sum(LengthOf));

    /// <param name="state">Settled.</param>
    public void AddLeaf(long leaf, IState state) => Add(new Place(Height: 0, leaf), state);

    /// <summary>Takes part of a leaf, and gathers the leaf if that was the last.</summary>
    public void AddPiece(RawRows piece)
    {
        var leaf = pass.Leaves.LeafOf(piece.Range.First);
        pieces.TryAdd(leaf, []);
        pieces[leaf].Add(piece);
        if (pieces[leaf].Sum(LengthOf) == pass.Leaves.RangeOf(leaf).Length)
        {
            GatherPieces(leaf, seen: pass.Leaves.RangeOf(leaf));
        }
    }

    /// <summary>Takes what another tree of the same pass wrote. No scenario may be in both.</summary>
    public void Read(StateArchive archive)
    {
        for (var left = archive.Copy(0); left > 0; left--)
        {
            var place = archive.Copy(default(Place));
            var state = pass.Start();
            state.Exchange(archive);
            Add(place, state);
        }

        List<RawRows> read = [];
        archive.Items(read, () => new(pass.Study), piece => piece.Exchange(archive));
        read.ForEach(AddPiece);
    }

    public void Write(StateArchive archive)
    {
        archive.Copy(nodes.Count);
        foreach (var (place, state) in nodes)
        {
            archive.Copy(place);
            state.Exchange(archive);
        }

        List<RawRows> waiting = [.. pieces.Values.SelectMany(leaf => leaf)];
        archive.Items(waiting, () => new(pass.Study), piece => piece.Exchange(archive));
    }

    /// <summary>One state of all that it holds, even if some scenarios are missing. The tree is used up.</summary>
    public IState Collapse()
    {
        foreach (var leaf in pieces.Keys.ToList())
        {
            GatherPieces(leaf, seen: default);
        }

        IState? all = null;
        foreach (var (place, state) in nodes.OrderByDescending(node => RangeOf(node.Key).First))
        {
            if (all is not null)
            {
                // There may be a gap between the two, so no range is said to be whole.
                var first = RangeOf(place).First;
                state.Absorb(all);
                state.Settle(new(first, first));
            }

            all = state;
        }

        nodes.Clear();
        return all ?? pass.Start();
    }

    private static long LengthOf(RawRows piece) => piece.Range.Length;

    private ScenarioRange RangeOf(Place place) => pass.Leaves.RangeOf(place.Index << place.Height, 1L << place.Height);

    private void Add(Place place, IState state)
    {
        while (nodes.Remove(place with { Index = place.Index ^ 1 }, out var sibling))
        {
            var isEarlier = place.Index % 2 == 0;
            var earlier = isEarlier ? state : sibling;
            earlier.Absorb(isEarlier ? sibling : state);
            state = earlier;
            place = new(place.Height + 1, place.Index / 2);
            state.Settle(RangeOf(place));
        }

        nodes.Add(place, state);
    }

    private void GatherPieces(long leaf, ScenarioRange seen)
    {
        pieces.Remove(leaf, out var ofLeaf);
        var state = pass.Start();
        var rows = new MatchingRows(pass);
        foreach (var piece in ofLeaf!.OrderBy(piece => piece.Range.First))
        {
            rows.AddTo(state, piece.Range, piece.Replay(), onRows: null, CancellationToken.None);
        }

        state.Settle(seen);
        AddLeaf(leaf, state);
    }

    /// <summary>The 2^height leaves from index·2^height.</summary>
    private readonly record struct Place(int Height, long Index);
}
