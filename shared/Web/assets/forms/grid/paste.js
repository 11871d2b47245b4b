// Puts what was copied from a spreadsheet into a grid: by its headings if it has any, and otherwise by position.

import { isEmptyColumn } from './grid-state.js';
import { withYearsFirst } from './pasted-dates.js';
import { decimalMarkOf, isAmbiguous, isNumber, meansNoValue, respelt } from './pasted-numbers.js';

/** @typedef {import('./grid-state.js').Field} Field */
/** @typedef {import('./grid-state.js').Grid} Grid */

/** What a heading may say of its numbers, and what each of them then needs after it. @type {[RegExp, string][]} */
const UNITS = [
  [/\(?(in\s+)?(%|\bper\s?cent\b)\)?/i, '%'],
  [/\(?(\bin\s+)?(\bthousands?\b|['’]000s?|\b000s)\)?/i, ' k'],
  [/\(?(\bin\s+)?\bmillions?\b\)?/i, ' M'],
];

// In "births per thousand" the word does not say that each number is in thousands.
const RATE = /(\bper|\/)\s*(thousand|million)\b/i;

// A heading may be one.
const YEAR = /^(19|20)\d\d$/;

/** Without case, accents, spacing or marks. @type {(text: string) => string} */
const plain = text =>
  text
    .normalize('NFD')
    .replaceAll(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

/**
 * A heading that only resembles a name may hold something else, so it is left for the user to place.
 * @type {(heading: string, fields: Field[]) => Field | undefined}
 */
function fieldCalled(heading, fields) {
  const bare = plain(UNITS.reduce((text, [unit]) => text.replace(unit, ''), heading));
  return fields.find(({ name, title, label = title }) => [name, title, label].map(plain).includes(bare));
}

/** @type {(rows: string[][], fields: Field[]) => boolean} */
function startsWithHeadings([first, ...rest], fields) {
  const numbers = first.filter(cell => isNumber(cell) && !YEAR.test(cell)).length;
  if (numbers === 0 && first.some(cell => fieldCalled(cell, fields))) return true;
  const words = fields.flatMap(field => field.words ?? []).map(plain);
  const overNumbers = first.filter((cell, column) => {
    const isText = !meansNoValue(cell) && !isNumber(cell) && !words.includes(plain(cell));
    return isText && holdsNumbers(rest.map(cells => cells[column] ?? ''));
  });
  return overNumbers.length > numbers;
}

/** @type {(cells: string[]) => boolean} */
function holdsNumbers(cells) {
  const values = cells.filter(cell => !meansNoValue(cell));
  return values.filter(isNumber).length > values.length / 2;
}

/**
 * The grid's column for each pasted one. Those that it lacks are added.
 * @type {(grid: Grid, fields: Field[], pasted: {heading?: string, cells: string[]}[], first: number) => number[]}
 */
function columnsFor(grid, fields, pasted, first) {
  const { columns } = grid;
  const names = pasted.map(({ heading }) => {
    const pastedBefore = heading && columns.find(column => column.heading === heading)?.name;
    return pastedBefore || (heading && fieldCalled(heading, fields)?.name) || '';
  });
  if (!names.some(Boolean)) {
    while (columns.length < first + pasted.length) columns.push({ name: '' });
    return pasted.map((_, offset) => first + offset);
  }

  // The first column of a table usually names its rows, under a heading such as Region.
  const canBeLabel = fields.some(field => field.name === 'label') && !names.includes('label');
  if (!names[0] && canBeLabel && !holdsNumbers(pasted[0].cells)) names[0] = 'label';

  /** @type {number[]} */
  const places = [];

  /** @type {(column: number) => boolean} */
  const isFree = column => !columns[column].name && isEmptyColumn(grid, column);
  for (const [index, wanted] of names.entries()) {
    const name = names.indexOf(wanted) === index ? wanted : '';
    const { heading } = pasted[index];
    const open = [...columns.keys()].filter(column => !places.includes(column));
    const own = open.find(column => (name ? columns[column].name === name : columns[column].heading === heading));
    const place = own ?? open.find(isFree) ?? columns.push({ name }) - 1;
    if (own === undefined) columns[place].name = name;
    places.push(place);
  }
  return places;
}

/**
 * @param {Grid} grid It is changed.
 * @param {Field[]} fields
 * @param {string[][]} rows
 * @param {{row: number, column: number}} corner The cell that has the keyboard.
 * @returns {{count: number, hasHeadings: boolean, hasDecimalCommas: boolean}}
 */
export function pasteInto(grid, fields, rows, corner) {
  const hasHeadings = startsWithHeadings(rows, fields);
  const body = hasHeadings ? rows.slice(1) : rows;
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const pasted = Array.from({ length: width }, (_, column) => ({
    heading: hasHeadings ? rows[0][column] : undefined,
    cells: body.map(cells => cells[column] ?? ''),
  }));
  const places = columnsFor(grid, fields, pasted, corner.column);

  // A name such as 1.200 or NA stays as it is.
  const types = places.map(place => fields.find(each => each.name === grid.columns[place].name)?.type);
  const areNumbers = pasted.map(({ cells }, index) => (types[index] ? types[index] !== 'text' : holdsNumbers(cells)));
  const markOfAll = decimalMarkOf(pasted.flatMap(({ cells }, index) => (areNumbers[index] ? cells : [])));
  let hasDecimalCommas = false;
  for (const [index, { heading, cells }] of pasted.entries()) {
    const mark = decimalMarkOf(cells) ?? markOfAll;
    const dated = types[index] === 'text' ? cells : withYearsFirst(cells);
    const values = areNumbers[index] ? dated.map(cell => numberOf(cell, mark, heading)) : dated;
    if (heading) grid.columns[places[index]].heading = heading;
    for (const [offset, value] of values.entries()) (grid.rows[corner.row + offset] ??= [])[places[index]] = value;
    hasDecimalCommas ||= areNumbers[index] && mark === ',';
    grid.hasDoubt ||= areNumbers[index] && !mark && cells.some(isAmbiguous);
  }
  return { count: body.length, hasHeadings, hasDecimalCommas };
}

/** @type {(cell: string, mark?: import('./pasted-numbers.js').Mark, heading?: string) => string} */
function numberOf(cell, mark, heading = '') {
  if (meansNoValue(cell)) return '';
  const [, unit = ''] = UNITS.find(([said]) => said.test(heading.replace(RATE, ''))) ?? [];
  return respelt(cell, mark) + (isNumber(cell) && /\d$/.test(cell) ? unit : '');
}
