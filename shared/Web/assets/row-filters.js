// @ts-check
// The `where` of a file: for each condition a column, an operator and a value.

import { button, element, fill } from './dom.js';
import { columnOptions, picker } from './table-preview.js';

/** @typedef {{column: string, operator: string, value: string, isNew?: boolean}} Filter */

const OPERATORS = [
  ['=', 'is'],
  ['!=', 'is not'],
  ['<', 'is below'],
  ['<=', 'is at most'],
  ['>', 'is above'],
  ['>=', 'is at least'],
];

/** A heading may itself hold an operator. @type {(text: string, names: string[]) => Filter} */
function parse(text, names) {
  const known = Math.max(0, ...names.filter(name => text.startsWith(name)).map(name => name.length));
  const [, rest = text.slice(known), operator = '=', value = ''] =
    /^(.*?)([<>=!]=|<>|=>|=<|[=<>≠≤≥])(.*)$/s.exec(text.slice(known)) ?? [];
  return { column: (text.slice(0, known) + rest).trim(), operator, value: value.trim() };
}

/**
 * @param {string | string[] | undefined} where
 * @param {import('./table-preview.js').Column[]} columns
 * @param {(where: string[] | undefined) => void} write
 * @returns {HTMLElement}
 */
export function rowFilters(where, columns, write) {
  const names = columns.map(column => column.name);
  const filters = [where ?? []].flat().map(text => parse(String(text), names));
  const list = element('div');

  function changed() {
    // A new filter waits for its value. One from a study file may be testing for an empty cell.
    const ready = filters.filter(filter => filter.value || !filter.isNew);
    const texts = ready.map(({ column, operator, value }) => `${column} ${operator} ${value}`.trim());
    write(texts.length > 0 ? texts : undefined);
  }

  /** @type {(filter: Filter, index: number) => HTMLElement} */
  function row(filter, index) {
    /** @type {(part: 'column' | 'operator' | 'value') => (text: string) => void} */
    const set = part => text => {
      filter[part] = text;
      changed();
    };
    const label = `Filter ${index + 1}`;
    const value = element('input', {
      value: filter.value,
      'aria-label': `${label} value`,
      autocomplete: 'off',
      oninput: () => set('value')(value.value),
    });
    return element(
      'div',
      { class: 'filter' },
      picker(columnOptions(columns), filter.column, set('column'), `${label} column`),
      picker(OPERATORS, filter.operator, set('operator'), `${label} test`),
      value,
      button('Remove', () => {
        filters.splice(index, 1);
        fill(list, filters.map(row));
        changed();
      }),
    );
  }

  function add() {
    filters.push({ column: names[0], operator: '=', value: '', isNew: true });
    fill(list, filters.map(row));
    list.lastElementChild?.querySelector('select')?.focus();
  }

  fill(list, filters.map(row));
  return element('div', {}, list, element('div', { class: 'toolbar' }, button('Keep only some rows', add)));
}
