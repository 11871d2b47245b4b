// All that was typed in a grid, and the table that it comes to in a study.

import { asPercent } from '../../common/shown-values.js';
import { isMapping, listOf, mappingOf, textOf } from '../written.js';
import { inline } from '../yaml.js';

/**
 * What a column may hold. A model's input is one. The type `text` is for names, and `word` for one of its `words`.
 * @typedef {{name: string, title: string, type: string, label?: string, words?: string[], is_percent?: boolean}} Field
 */

/**
 * @typedef {object} Grid
 * @property {{name: string, heading?: string}[]} columns One with no name is not used. The heading is as pasted.
 * @property {string[][]} rows A row may be short. One with no cells at all was empty in a study, and still counts.
 * @property {boolean} [isByColumns] Whether the study had it as `columns` and `rows`.
 * @property {boolean} [hasDoubt] Whether a paste left it open what the marks in 1,234 and 1.234 mean.
 * @property {boolean} [isExample] Whether the form began with its cells, and none has been changed.
 * @property {number} [firstShown]
 */

const FIRST_ROWS = 3;

// Beyond this, repeating every name in every row makes a study needlessly long.
const MOST_ROWS_WITH_NAMES = 200;

// The server takes only so many lists, so a longer log has one for each column.
const MOST_ROWS_OF_LOG = 50_000;

/** @type {(names: string[]) => Grid} */
export const blankGrid = names => ({
  columns: names.map(name => ({ name })),
  rows: Array.from({ length: FIRST_ROWS }, () => ['']),
});

/** As a long log is stored: a list for each column. @type {(written: unknown) => boolean} */
function isListPerColumn(written) {
  const lists = Object.values(mappingOf(written));
  return lists.length > 0 && lists.every(Array.isArray) && !('rows' in mappingOf(written));
}

/** Whether a study has the table itself, and not a file's name. @type {(written: unknown) => boolean} */
export const isWrittenOut = written =>
  Array.isArray(written) || 'rows' in mappingOf(written) || isListPerColumn(written);

/** Of a table that is written in one of its two longer forms, and otherwise 0. @type {(written: any) => number} */
export const rowCountOf = written => (isListPerColumn(written) ? written.date : written?.rows)?.length ?? 0;

/** @type {(lists: Record<string, unknown[]>) => {columns: string[], rows: unknown[][]}} */
function withRows(lists) {
  const columns = Object.values(lists);
  const length = Math.max(...columns.map(list => list.length));
  return { columns: Object.keys(lists), rows: Array.from({ length }, (_, row) => columns.map(list => list[row])) };
}

/**
 * From a list of mappings, `{columns, rows}`, or a list for each column.
 * @type {(written: unknown, fields: Field[]) => Grid}
 */
export function gridOf(written, fields) {
  if (isListPerColumn(written)) return gridOf(withRows(mappingOf(written)), fields);
  const isByColumns = isMapping(written);
  const listed = listOf(isByColumns ? written.rows : written);
  const names = isByColumns
    ? listOf(written.columns).map(textOf)
    : [...new Set(listed.flatMap(row => Object.keys(mappingOf(row))))];
  const arePercents = names.map(name => fields.find(field => field.name === name)?.is_percent);

  /** @type {(value: unknown, column: number) => string} */
  function cellOf(value, column) {
    if (value && typeof value === 'object') return inline(value);
    return typeof value === 'number' && arePercents[column] ? asPercent(value) : textOf(value);
  }

  const rows = listed.map(row => {
    const values = isByColumns ? listOf(row) : names.map(name => mappingOf(row)[name]);
    const cells = values.slice(0, names.length).map(cellOf);
    return cells.some(isFilled) ? cells : [];
  });
  return { columns: names.map(name => ({ name })), rows, isByColumns };
}

/** @type {(cell?: string) => boolean} */
export const isFilled = cell => !!cell?.trim();

/** @type {(grid: Grid, column: number) => boolean} */
export const isEmptyColumn = ({ rows }, column) => !rows.some(cells => isFilled(cells[column]));

/** @type {(grid: Grid, column: number) => void} */
export function removeColumn({ columns, rows }, column) {
  columns.splice(column, 1);
  for (const cells of rows.filter(each => each.length > column)) {
    cells.splice(column, 1);

    // With no cells at all, it would count as a row of the study.
    if (cells.length === 0) cells.push('');
  }
}

/**
 * Says what a column holds. An empty one that had the name gives it up.
 * @type {(grid: Grid, column: number, name: string) => void}
 */
export function nameColumn({ columns }, column, name) {
  for (const namesake of columns.filter(other => other.name === name)) namesake.name = '';
  columns[column].name = name;
}

/** The places of the columns that are used. @type {(grid: Grid) => number[]} */
export const usedColumns = ({ columns }) => [...columns.keys()].filter(column => columns[column].name);

/** The places of the rows that the study has. @type {(grid: Grid) => number[]} */
export function usedRows(grid) {
  const columns = usedColumns(grid);
  const isUsed = (/** @type {string[]} */ cells) =>
    cells.length === 0 || columns.some(column => isFilled(cells[column]));
  return [...grid.rows.keys()].filter(row => isUsed(grid.rows[row]));
}

/** Undefined while it has no values. @type {(grid: Grid, fields: Field[]) => unknown} */
export function writtenTable(grid, fields) {
  const columns = usedColumns(grid);
  const names = columns.map(column => grid.columns[column].name);
  const areTexts = names.map(name => fields.find(field => field.name === name)?.type === 'text');
  const rows = usedRows(grid).map(row =>
    columns.map((column, place) => {
      const text = grid.rows[row][column]?.trim() || null;
      return text && !areTexts[place] ? (mappingIn(text) ?? text) : text;
    }),
  );
  if (rows.length === 0) return undefined;
  if (rows.length > MOST_ROWS_OF_LOG && names.includes('date')) {
    return Object.fromEntries(names.map((name, column) => [name, rows.map(cells => cells[column])]));
  }
  if (grid.isByColumns || rows.length > MOST_ROWS_WITH_NAMES) return { columns: names, rows };
  return rows.map(cells => Object.fromEntries(names.map((name, column) => [name, cells[column] ?? undefined])));
}

/** A cell such as `{distribution: uniform, min: 1, max: 2}`. @type {(text: string) => object | undefined} */
export function mappingIn(text) {
  if (!text.includes('{')) return undefined;
  const inside = /^\{(.+)\}$/.exec(text.trim())?.[1] ?? '';
  const entries = [...inside.matchAll(/\s*([\w.]+)\s*:\s*(?:\[([^\]]*)\]|("[^"]*"|[^,]*))\s*(?:,|$)/gy)];
  if (!inside || entries.map(([whole]) => whole).join('') !== inside) return undefined;

  /** @param {string} value */
  const unquoted = value => value.trim().replace(/^"(.*)"$/, '$1');
  return Object.fromEntries(
    entries.map(([, key, list, one]) => [key, list?.split(/,\s/).map(unquoted) ?? unquoted(one)]),
  );
}
