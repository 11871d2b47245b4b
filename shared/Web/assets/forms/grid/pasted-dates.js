// A spreadsheet copies dates as its country writes them.

const DATE = /^(\d\d?)[./-](\d\d?)[./-](\d{4})$/;

const MONTHS = 12;

/**
 * A column's dates with the year first, if one of them shows whether the day or the month leads. Otherwise they stay
 * as they are, for the server to refuse.
 * @type {(cells: string[]) => string[]}
 */
export function withYearsFirst(cells) {
  const dates = cells.map(cell => DATE.exec(cell)?.slice(1));
  const [isDayFirst, isMonthFirst] = [0, 1].map(part => dates.some(date => Number(date?.[part]) > MONTHS));
  if (isDayFirst === isMonthFirst) return cells;
  return dates.map((date, row) => {
    if (!date) return cells[row];
    const [day, month] = isDayFirst ? date : [date[1], date[0]];
    return `${date[2]}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  });
}
