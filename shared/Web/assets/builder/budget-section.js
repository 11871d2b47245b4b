// The builder's field for the budget that a study's cases share.

import { element } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { listBox } from '../forms/value-list.js';

/** @type {(form: {budget: string}) => HTMLElement} */
export function budgetSection(form) {
  const entry = listBox(form, 'budget', { placeholder: 'none', 'aria-label': 'Budget' });
  return fold(
    { heading: 'One budget', hint: 'For cases that share it', isOpen: form.budget !== '', field: 'budget' },
    element('div', { class: 'fields' }, element('label', {}, 'Budget', entry)),
    element(
      'p',
      { class: 'help' },
      'The most that their stocks may cost to buy. Each case is then a vaccine, and needs its price and costs. ',
      'To try several budgets, put semicolons between them.',
    ),
  );
}
