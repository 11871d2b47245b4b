// The builder's form for uncertain inputs that move together.

import { button, element, picker, titledOptions } from '../common/dom.js';
import { fold } from '../common/fold.js';

/** @typedef {{between: string[], rank: string | number}} Correlation */

const FIRST_RANK = 0.5;

/**
 * @param {string[][]} options The inputs that take numbers.
 * @param {Correlation} correlation
 * @param {() => void} remove
 * @returns {{row: HTMLElement, read: () => Correlation}}
 */
function correlationRow(options, correlation, remove) {
  const first = picker(options, correlation.between?.[0] ?? options[0][0]);
  const second = picker(options, correlation.between?.[1] ?? options[1][0]);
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
 * @param {import('../common/api.js').Model} model
 * @param {Correlation[]} initial
 * @param {() => void} changed Called when a correlation has been added or removed.
 * @returns {{section: HTMLElement, read: (inputs: Record<string, any>) => Correlation[] | undefined}}
 */
export function correlationsSection(model, initial, changed) {
  const numbers = model.inputs.filter(input => input.type !== 'word');
  const names = numbers.map(input => input.name);
  const place = element('div');
  const adder = button('Add a correlation', addAnother);

  /** @type {Set<ReturnType<typeof correlationRow>>} */
  const rows = new Set();

  /** Those that had a distribution when the form was last read. @type {string[]} */
  let uncertain = [];

  /** @param {Correlation} correlation */
  function add(correlation) {
    const made = correlationRow(titledOptions(numbers), correlation, () => {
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
  const section = fold(
    { heading: 'Correlations', hint: 'Inputs that move together', isOpen: rows.size > 0, field: 'correlations' },
    element(
      'p',
      { class: 'quiet' },
      'Uncertain inputs are independent unless they are paired here. A rank correlation of 1 makes two rise together, ',
      'and -1 makes one fall as the other rises.',
    ),
    place,
    element('div', { class: 'controls' }, adder),
  );
  return { section, read };
}
