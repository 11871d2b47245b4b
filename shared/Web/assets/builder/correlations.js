// The builder's form for uncertain inputs that move together.

import { button, element, titledOptions } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { choiceBox, textBox } from '../forms/controls.js';
import { allowDependence } from './sampling-section.js';

/** @typedef {import('../common/api.js').Input} Input */

const FIRST_RANK = '0.5';

/**
 * @param {Input[]} numbers The inputs that take numbers.
 * @param {import('./study-state.js').StudyForm} form
 * @param {() => Input[]} uncertain Those of them that now have a distribution.
 * @param {import('../forms/editor.js').Edits} edits
 * @returns {HTMLElement}
 */
export function correlationsSection(numbers, { correlations, sampling }, uncertain, edits) {
  /** @type {(correlation: import('./study-state.js').Correlation, index: number) => HTMLElement} */
  const row = (correlation, index) =>
    element(
      'div',
      { class: 'correlation', role: 'group', 'aria-label': `Correlation ${index + 1}` },
      element('label', {}, 'Input', choiceBox(titledOptions(numbers), correlation, 'first')),
      element('label', {}, 'moves with', choiceBox(titledOptions(numbers), correlation, 'second')),
      element('label', {}, 'Rank', textBox(correlation, 'rank')),
      button('Remove', () => remove(index)),
    );

  /** @param {number} index */
  function remove(index) {
    edits.undoably('The correlation was removed.', () => correlations.splice(index, 1));
    document.getElementById('add-correlation')?.focus();
  }

  function add() {
    const names = uncertain().map(input => input.name);
    const pairs = names.flatMap((first, i) => names.slice(i + 1).map(second => [first, second]));
    const free = pairs.find(pair => !correlations.some(old => pair.includes(old.first) && pair.includes(old.second)));
    const [first, second] = free ?? numbers.map(input => input.name);
    edits.reshape(() => {
      correlations.push({ first, second, rank: FIRST_RANK });
      allowDependence(sampling);
    });
    [...document.querySelectorAll('.correlation')].at(-1)?.querySelector('select')?.focus();
  }

  const adder = button('Add a correlation', add);
  adder.id = 'add-correlation';
  const isOpen = correlations.length > 0;
  return fold(
    { heading: 'Correlations', hint: 'Inputs that move together', isOpen, field: 'correlations' },
    element(
      'p',
      { class: 'quiet' },
      'Uncertain inputs are independent unless they are paired here. A rank correlation of 1 makes two rise together, ',
      'and -1 makes one fall as the other rises.',
    ),
    element('div', {}, correlations.map(row)),
    element('div', { class: 'controls' }, adder),
  );
}
