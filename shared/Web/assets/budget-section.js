// @ts-check
// The builder's field for the budget that a study's cases share.

import { element } from './dom.js';
import { fold } from './fold.js';

// A comma with no space after it is within a number, as in 400,000.
const BETWEEN_SUMS = /;|,\s/;

/** @type {(initial: any) => {section: HTMLElement, read: () => any}} */
export function budgetSection(initial) {
  const isRange = typeof initial === 'object' && initial !== null && !Array.isArray(initial);
  const shown = isRange ? `from ${initial.from} to ${initial.to}` : [initial ?? []].flat().join('; ');
  const entry = element('input', { value: shown, placeholder: 'none' });

  function read() {
    // A range cannot be typed here, but one that came with the study is kept.
    if (entry.value === shown) return initial;
    const sums = entry.value
      .split(BETWEEN_SUMS)
      .map(sum => sum.trim())
      .filter(sum => sum !== '');
    return sums.length > 1 ? sums : sums[0];
  }

  const section = fold(
    { heading: 'One budget', hint: 'For cases that share it', isOpen: initial != null, field: 'budget' },
    element('div', { class: 'fields' }, element('label', {}, 'Budget', entry)),
    element(
      'p',
      { class: 'help' },
      'The most that their stocks may cost to buy. Each case is then a vaccine, and needs its price and costs. ',
      'To try several budgets, put semicolons between them.',
    ),
  );
  return { section, read };
}
