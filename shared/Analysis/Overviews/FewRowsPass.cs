namespace VaxPlan.Analysis.Overviews;

/// <summary>Keeps every row of a study that is small enough to show whole.</summary>
internal sealed class FewRowsPass(Study study) : Pass(study, [])
{
    public override IEnumerable<ResultColumn> Needs => Study.Columns;

    public override IState Start() => new FewRows(Study.Columns);

    public override List<object?[]> Report(IState all, IOrderedScan? scan) => ((FewRows)all).Rows;

    private sealed class FewRows(IReadOnlyList<ResultColumn> columns) : IState
    {
        private List<object?[]>? rows;

        public List<object?[]> Rows => rows ??= [];

        public void Add(ResultBatch batch, int from, int count)
        {
            for (var row = from; row < from + count; row++)
            {
                Rows.Add([.. columns.Select(column => batch.Cell(column, row))]);
            }
        }

        public void Absorb(IState later) => Rows.AddRange(((FewRows)later).Rows);

        public void Exchange(StateArchive archive) => archive.Piece(ref rows);
    }
}
