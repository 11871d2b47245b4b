// A spreadsheet copies numbers as it shows them. These respell their marks as a study file has them, and no more:
// the server reads the result, and refuses what is not a number.

/** @typedef {'.' | ','} Mark */

// The digits, and what stands around them: $4.50, 70 %, 3,1 M.
const NUMBER = /^([^\d.,]{0,4}?)([\d.,][\d.,'’\s]*?)((?:[eE][+-]?\d+)?\s*(?:%|\p{Sc}|\p{L}+\s*\p{Sc}?)?)$/u;

// Groups of three digits, or of two before the last as in India.
const WITH_POINT = /^([1-9]\d{0,2}([,'’\s])(\d\d\2)*\d{3}(\2\d{3})*|\d*)(\.\d+)?$/;
const WITH_COMMA = /^([1-9]\d{0,2}([.'’\s])\d{3}(\2\d{3})*|\d*)(,\d+)?$/;

const NO_VALUE = /^(#?N\/?A|n\.[ad]\.|NaN|NULL|\.\.?|[-–—:])$/i;

/** @type {(cell: string) => boolean} */
export const meansNoValue = cell => cell === '' || NO_VALUE.test(cell);

/** The decimal marks under which a cell is a number. @type {(cell: string) => Mark[]} */
function marksOf(cell) {
  const [, before, digits, after] = NUMBER.exec(cell) ?? [];
  if (!digits || (/\p{L}/u.test(before) && !/\p{Sc}/u.test(before))) return [];

  /** @type {Mark[]} */
  const marks = [];
  if (WITH_POINT.test(digits)) marks.push('.');
  if (WITH_COMMA.test(digits)) marks.push(',');

  // No share is 31,457%, and no spreadsheet groups the digits before an exponent.
  const isFraction = /%|^e[+-]?\d/i.test(after) && marks.length === 2;
  return isFraction && /[.,]/.test(digits) ? marks.filter(mark => digits.includes(mark)) : marks;
}

/** @type {(cell: string) => boolean} */
export const isNumber = cell => marksOf(cell).length > 0;

/** As 1,234 and 1.234 are. @type {(cell: string) => boolean} */
export const isAmbiguous = cell => marksOf(cell).length === 2 && /\d[.,]\d/.test(cell);

/** The mark that the cells show, if they agree. @type {(cells: string[]) => Mark | undefined} */
export function decimalMarkOf(cells) {
  const shown = new Set(cells.map(marksOf).flatMap(marks => (marks.length === 1 ? marks : [])));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/**
 * With a decimal point and no other mark. The cell's own form outweighs `usual`.
 * @type {(cell: string, usual?: Mark) => string}
 */
export function respelt(cell, usual) {
  const marks = marksOf(cell);
  const mark = isAmbiguous(cell) ? usual : marks[0];
  if (!mark) return cell;
  const [, before, digits, after] = NUMBER.exec(cell) ?? [];
  const parts = digits.split(mark).map(part => part.replaceAll(/\D/g, ''));
  return before + parts.join('.') + after.replace(/^\s+%/, '%');
}
