// The builder's choice of what a study stores.

import { element, picker } from '../common/dom.js';
import { fold } from '../common/fold.js';

const ROWS = 'rows';

const CHOICES = [
  [ROWS, 'Every row, and the findings'],
  ['findings', 'Only the findings'],
];

/** @type {(initial?: string) => {section: HTMLElement, read: () => string | undefined}} */
export function keepSection(initial = ROWS) {
  const choice = picker(CHOICES, initial, { name: 'keep' });
  const section = fold(
    { heading: 'What to keep', hint: 'For very large studies', isOpen: initial !== ROWS, field: 'keep' },
    element('div', { class: 'fields' }, element('label', {}, 'Keep', choice)),
    element(
      'p',
      { class: 'help' },
      'Keeping only the findings allows far more scenarios. Rows are then worked out again when you ask for them, ',
      'and each new filter or failure takes another pass over the study.',
    ),
  );
  return { section, read: () => (choice.value === ROWS ? undefined : choice.value) };
}
