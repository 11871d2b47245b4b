// Parts pasted text into rows and cells. Spreadsheets put tabs between cells, and a CSV file commas or semicolons.

/** Empty rows keep their places, so that a column lines up with the others. @type {(text: string) => string[][]} */
export function pastedRows(text) {
  const whole = text.replace(/^\ufeff/, '').replaceAll(/\r\n?/g, '\n');
  return split(whole, separatorOf(whole));
}

/** @type {(text: string) => string} */
function separatorOf(text) {
  if (text.includes('\t')) return '\t';
  const lines = text.split('\n').filter(line => line.trim());
  const unquoted = lines.map(line => line.replaceAll(/"[^"]*"/g, ''));
  if (unquoted.every(line => line.includes(';'))) return ';';

  // In a column such as 1,250 or "Korea, South" the comma is part of each cell.
  const hasCommaBesideWord = unquoted.some(line => /\p{L},\S|,\p{L}/u.test(line));
  return hasCommaBesideWord && unquoted.every(line => line.includes(',')) ? ',' : '\t';
}

/** A quote opens a cell only if one also closes it, since a spreadsheet leaves 5" and "big" one as they are. */
function split(/** @type {string} */ text, /** @type {string} */ separator) {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n|$)`, 'gy');

  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/\n+$/, '').matchAll(cell)) {
    const content = quoted?.replaceAll('""', '"') ?? plain;
    rows[rows.length - 1].push(content.replaceAll(/\s*[\n\t]\s*/g, ' ').trim());
    if (end === '') break;
    if (end === '\n') rows.push([]);
  }
  return rows;
}
