// The builder's choice of what a study stores.

import { element } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { choiceBox } from '../forms/controls.js';

const CHOICES = [
  ['rows', 'Every row, and the findings'],
  ['findings', 'Only the findings'],
];

/** @type {(form: {keep: string}) => HTMLElement} */
export function keepSection(form) {
  const choice = choiceBox(CHOICES, form, 'keep', { name: 'keep' });
  return fold(
    { heading: 'What to keep', hint: 'For very large studies', isOpen: form.keep !== '', field: 'keep' },
    element('div', { class: 'fields' }, element('label', {}, 'Keep', choice)),
    element(
      'p',
      { class: 'help' },
      'Keeping only the findings allows far more scenarios. Rows are then worked out again when you ask for them, ',
      'and each new filter or failure takes another pass over the study.',
    ),
  );
}
