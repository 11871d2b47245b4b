// @ts-check
// The builder's form for uncertain inputs that move together.

import { button, element } from './dom.js';

/** @typedef {{between: string[], rank: string | number}} Correlation */

const FIRST_RANK = 0.5;

/**
 * @param {string[]} names The inputs that take numbers.
 * @param {Correlation} correlation
 * @param {() => void} remove
 * @returns {{row: HTMLElement, read: () => Correlation}}
 */
function correlationRow(names, correlation, remove) {
  /** @type {(chosen: string) => HTMLSelectElement} */
  const inputList = chosen =>
    element(
      'select',
      {},
      names.map(name => element('option', { selected: name === chosen }, name)),
    );
  const first = inputList(correlation.between?.[0]);
  const second = inputList(correlation.between?.[1]);
  const rank = element('input', { value: correlation.rank, autocomplete: 'off' });
  const row = element(
    'div',
    { class: 'correlation', role: 'group', 'aria-label': 'A correlation' },
    element('label', {}, 'Input', first),
    element('label', {}, 'moves with', second),
    element('label', {}, 'Rank', rank),
    button('Remove', remove),
  );
  return { row, read: () => ({ between: [first.value, second.value], rank: rank.value.trim() }) };
}

/**
 * @param {import('./api.js').Model} model
 * @param {Correlation[]} initial
 * @param {() => void} changed Called when a correlation has been added or removed.
 * @returns {{section: HTMLElement, read: (inputs: Record<string, any>) => Correlation[] | undefined}}
 */
export function correlationsSection(model, initial, changed) {
  const names = model.inputs.filter(input => input.type !== 'word').map(input => input.name);
  const place = element('div');
  const adder = button('Add a correlation', addAnother);

  /** @type {Set<ReturnType<typeof correlationRow>>} */
  const rows = new Set();

  /** Those that had a distribution when the form was last read. @type {string[]} */
  let uncertain = [];

  /** @param {Correlation} correlation */
  function add(correlation) {
    const made = correlationRow(names, correlation, () => {
      rows.delete(made);
      made.row.remove();
      adder.focus();
      changed();
    });
    rows.add(made);
    place.append(made.row);
    return made.row;
  }

  function addAnother() {
    const taken = [...rows].map(row => row.read().between);
    const pairs = uncertain.flatMap((first, i) => uncertain.slice(i + 1).map(second => [first, second]));
    const free = pairs.find(pair => !taken.some(other => pair.every(name => other.includes(name))));
    const row = add({ between: free ?? names.slice(0, 2), rank: FIRST_RANK });
    row.querySelector('select')?.focus();
    changed();
  }

  /** @param {Record<string, any>} inputs The study's, which decide whether the section is of any use. */
  function read(inputs) {
    uncertain = names.filter(name => inputs[name]?.distribution);
    section.hidden = rows.size === 0 && uncertain.length < 2;
    return rows.size > 0 ? [...rows].map(row => row.read()) : undefined;
  }

  initial.forEach(add);
  const section = element(
    'section',
    { 'data-field': 'correlations' },
    element('h2', {}, 'Correlations'),
    element(
      'p',
      { class: 'quiet' },
      'Uncertain inputs are independent unless they are paired here. A rank correlation of 1 makes two rise together, ',
      'and -1 makes one fall as the other rises.',
    ),
    place,
    element('div', { class: 'controls' }, adder),
    element('p', { class: 'mistake', 'aria-live': 'polite' }),
  );
  return { section, read };
}
