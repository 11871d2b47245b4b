// Conditions built from lists: for each a column, a test and a value.

import { button, element, fill, livePicker } from './dom.js';
import { asPercent } from './shown-values.js';

/**
 * @typedef {{name: string, title: string, is_percent?: boolean, is_listed?: boolean, has_order?: boolean,
 *   values?: {value: string, text: string}[]}} Column
 * @typedef {{column: string, operator: string, value: string, isNew?: boolean}} Condition
 */

const TESTS_OF_WORDS = [
  ['=', 'is'],
  ['!=', 'is not'],
];

const TESTS = [...TESTS_OF_WORDS, ['<', 'is below'], ['<=', 'is at most'], ['>', 'is above'], ['>=', 'is at least']];

/** Other ways to type a test. @type {Record<string, string>} */
const SPELLINGS = { '≥': '>=', '=>': '>=', '≤': '<=', '=<': '<=', '≠': '!=', '<>': '!=', '==': '=' };

/** A heading may itself hold an operator. @type {(text: string, names: string[]) => Condition} */
function parse(text, names) {
  const known = Math.max(0, ...names.filter(name => text.startsWith(name)).map(name => name.length));
  const [, rest = text.slice(known), operator = '=', value = ''] =
    /^(.*?)([<>=!]=|<>|=>|=<|[=<>≠≤≥])(.*)$/s.exec(text.slice(known)) ?? [];
  return {
    column: (text.slice(0, known) + rest).trim(),
    operator: SPELLINGS[operator] ?? operator,
    value: value.trim(),
  };
}

/**
 * @param {Column[]} columns
 * @param {string} noun What one condition is called: "Filter".
 * @param {(conditions: string[]) => void} write Told the conditions, as they would be typed, after each change.
 * @returns {{list: HTMLElement, show: (conditions: string[]) => void, add: () => void}}
 */
export function conditionRows(columns, noun, write) {
  const names = columns.map(column => column.name);
  const options = columns.map(column => [column.name, column.title]);
  const list = element('div');

  /** @type {Condition[]} */
  let conditions = [];

  const draw = () => fill(list, conditions.map(row));

  /** @param {number} index */
  const focusOn = index => list.children[index]?.querySelector('select')?.focus();

  function changed() {
    // A new condition waits for its value. One that was typed may be testing for an empty cell.
    const ready = conditions.filter(condition => condition.value || !condition.isNew);
    write(ready.map(({ column, operator, value }) => `${column} ${operator} ${value}`.trim()));
  }

  /** @type {(column: Column) => Condition} */
  const fresh = column => ({
    column: column.name,
    operator: column.has_order ? '>=' : '=',
    value: column.values?.[0]?.value ?? '',
    isNew: true,
  });

  /** @type {(condition: Condition, index: number) => HTMLElement} */
  function row(condition, index) {
    const column = columns.find(each => each.name === condition.column);
    const label = `${noun} ${index + 1}`;

    /** @type {(part: 'operator' | 'value') => (text: string) => void} */
    const set = part => text => {
      condition[part] = text;
      changed();
    };

    /** @param {string} name */
    function pickColumn(name) {
      conditions[index] = fresh(columns[names.indexOf(name)] ?? { name });
      draw();
      focusOn(index);
      changed();
    }

    function remove() {
      conditions.splice(index, 1);
      draw();
      focusOn(Math.max(0, index - 1));
      changed();
    }

    const tests = column?.has_order === false ? TESTS_OF_WORDS : TESTS;
    const remover = button('Remove', remove);
    remover.ariaLabel = `Remove ${label.toLowerCase()}`;
    return element(
      'div',
      { class: 'filter' },
      livePicker(options, condition.column, pickColumn, `${label} column`),
      livePicker(tests, condition.operator, set('operator'), `${label} test`),
      valueBox(column, condition.value, set('value'), `${label} value`),
      remover,
    );
  }

  return {
    list,
    show(texts) {
      conditions = texts.map(text => parse(text, names));
      draw();
    },
    add() {
      conditions.push(fresh(columns[0]));
      draw();
      focusOn(conditions.length - 1);
      changed();
    },
  };
}

/** @type {(column: Column | undefined, value: string, set: (value: string) => void, label: string) => HTMLElement} */
function valueBox(column, value, set, label) {
  const known = column?.values?.map(pick => [pick.value, pick.text]) ?? [];
  if (known.length > 0) return livePicker(known, value, set, label);

  const box = element('input', {
    value: column?.is_percent ? asPercent(value) : value,
    placeholder: column?.is_percent ? 'such as 10%' : null,
    'aria-label': label,
    autocomplete: 'off',
    oninput: () => set(box.value),
  });
  return box;
}
