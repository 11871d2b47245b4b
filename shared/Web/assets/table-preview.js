// @ts-check
// The top of an uploaded table as the server reads it, and the question that an ambiguous number raises.

import { button, counted, element } from './dom.js';

/**
 * @typedef {{letter: string, heading: string, name: string, gives: string[]}} Column
 * @typedef {{cell: string, text: string, as_point: number, as_comma: number}} Question
 * @typedef {{sheets: string[], sheet: string | null, columns: Column[], rows: {number: number, cells: string[]}[],
 *   row_count: number, question: Question | null}} Preview
 */

/** @type {(title: string, preview: Preview, titleOf: (name: string) => string) => HTMLElement[]} */
export function previewTable(title, { columns, rows, row_count: count }, titleOf) {
  /** @type {(column: Column) => string | null} */
  const look = column => (column.gives.length > 0 ? 'used' : null);

  /** @type {(column: Column) => string} */
  const use = ({ letter, gives }) => (gives.length > 0 ? `${letter} → ${gives.map(titleOf).join(', ')}` : letter);
  const headings = columns.map(column =>
    element(
      'th',
      { scope: 'col', class: look(column) },
      column.heading,
      element('span', { class: 'help' }, use(column)),
    ),
  );
  const body = rows.map(({ number, cells }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, String(number)),
      cells.map((cell, i) => element('td', { class: look(columns[i]) }, cell)),
    ),
  );
  const table = element(
    'table',
    {},
    element('thead', {}, element('tr', {}, element('th', { scope: 'col' }, 'Row'), headings)),
    element('tbody', {}, body),
  );
  const shown = count > rows.length ? `The first ${rows.length} of ` : '';
  return [
    element('div', { class: 'scroll preview', tabindex: 0, role: 'region', 'aria-label': `${title}: preview` }, table),
    element('p', { class: 'help' }, `${shown}${counted(count, 'row')}.`),
  ];
}

/** @type {(question: Question, answer: (decimal: string) => void) => HTMLElement} */
export function numberQuestion({ cell, text, as_point: asPoint, as_comma: asComma }, answer) {
  /** @type {(value: number, other: number) => string} */
  const reading = (value, other) =>
    `${value}, ${Math.abs(value) > Math.abs(other) ? 'in the thousands' : 'a fraction'}`;
  return element(
    'div',
    { class: 'notice question', role: 'group', 'aria-label': 'A number to settle' },
    element('p', {}, `Cell ${cell} holds ${text}. Which number is that? The answer holds for the whole file.`),
    button(reading(asPoint, asComma), () => answer('point')),
    button(reading(asComma, asPoint), () => answer('comma')),
  );
}

/** @type {(columns: Column[]) => string[][]} */
export const columnOptions = columns =>
  columns.map(({ letter, heading, name }) => [name, name === heading ? heading : `${letter}: ${heading}`]);
