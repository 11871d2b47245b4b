// The top of an uploaded table as the server reads it, the values that it took, and its doubts.

import { button, counted, element } from '../../common/dom.js';
import { prose } from '../../common/prose.js';

/**
 * @typedef {{letter: string, heading: string, name: string, gives: string[]}} Column
 * @typedef {{label: string, key: string, value: string, input: string | null}} Settlement
 * @typedef {{text: string, settlements: Settlement[]}} Doubt
 * @typedef {{sheets: string[], sheet: string | null, columns: Column[], rows: {number: number, cells: string[]}[],
 *   row_count: number, tables: string[], has_hidden_rows: boolean, doubts: Doubt[],
 *   read: {input: string, text: string}[]}} Preview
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

/** @type {(preview: Preview, titleOf: (name: string) => string) => HTMLElement} */
export const valuesRead = ({ read }, titleOf) =>
  element(
    'ul',
    { class: 'notes values-read', 'aria-label': 'What was read' },
    read.map(({ input, text }) => element('li', {}, element('strong', {}, titleOf(input)), `, ${text}`)),
  );

/** @type {(doubt: Doubt, settle: (choice: Settlement) => void) => HTMLElement} */
export const doubtBox = ({ text, settlements }, settle) =>
  element(
    'div',
    { class: 'notice question', role: 'group', 'aria-label': 'A doubt to settle' },
    element('p', {}, prose(text)),
    settlements.map(choice => button(choice.label, () => settle(choice))),
  );

/** @type {(columns: Column[]) => string[][]} */
export const columnOptions = columns =>
  columns.map(({ letter, heading, name }) => [name, name === heading ? heading : `${letter}: ${heading}`]);
