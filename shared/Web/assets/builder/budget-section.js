// The builder's field for the budget that a study's cases share.

import { element } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { listBox, typedList } from '../forms/value-list.js';

/** @type {(initial: any) => {section: HTMLElement, read: () => any}} */
export function budgetSection(initial) {
  const entry = listBox([initial ?? []].flat().join('; '), { placeholder: 'none', 'aria-label': 'Budget' });
  const read = () => (entry.value.trim() ? typedList(entry.value.trim()) : undefined);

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
