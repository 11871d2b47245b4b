// The length of a study's periods, and the day on which they start.

import { element } from '../common/dom.js';
import { choiceBox, textBox } from '../forms/controls.js';

const PERIODS = [
  ['day', 'A day'],
  ['week', 'A week'],
  ['month', 'A month'],
];

/** @type {(form: {period: string, starts: string}) => HTMLElement} */
export function calendarBoxes(form) {
  const period = choiceBox(PERIODS, form, 'period', { name: 'period' }, 'week');
  const starts = textBox(form, 'starts', { name: 'starts', placeholder: 'Optional, such as 2021-01-04' });

  /** @type {(field: string, title: string, box: HTMLElement) => HTMLElement} */
  const labelled = (field, title, box) =>
    element(
      'div',
      { 'data-field': field, 'data-title': title },
      element('label', {}, title, box),
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    );

  return element(
    'div',
    { class: 'fields' },
    labelled('period', 'Each period', period),
    labelled('starts', 'The first day', starts),
  );
}
