// A study's dates: the day that it plans from, the length of its periods, and the day on which they start.

import { element } from '../common/dom.js';
import { choiceBox, textBox } from './controls.js';

const PERIODS = [
  ['day', 'A day'],
  ['week', 'A week'],
  ['month', 'A month'],
];

/** @type {(field: string, title: string, box: HTMLElement, subject?: string) => HTMLElement} */
const labelled = (field, title, box, subject = title) =>
  element(
    'div',
    { 'data-field': field, 'data-title': subject },
    element('label', {}, title, box),
    element('p', { class: 'mistake', 'aria-live': 'polite' }),
  );

/** @type {(form: {asOf: string}) => HTMLElement} */
export const asOfBox = form =>
  labelled('as_of', 'As of', textBox(form, 'asOf', { name: 'as_of', placeholder: 'Such as 2027-01-31' }), '“As of”');

/** @type {(form: {period?: string}) => HTMLElement} */
export const periodBox = form =>
  labelled('period', 'Each period', choiceBox(PERIODS, form, 'period', { name: 'period' }, 'week'));

/** @type {(form: {starts: string}) => HTMLElement} */
export function startsBox(form) {
  const box = textBox(form, 'starts', { name: 'starts', placeholder: 'Optional: yyyy-mm-dd' });
  return labelled('starts', 'The first day', box);
}
