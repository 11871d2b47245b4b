// The length of a study's periods, and the day on which they start.

import { element, picker } from '../common/dom.js';

export const CALENDAR_KEYS = ['period', 'starts'];

const PERIODS = [
  ['day', 'A day'],
  ['week', 'A week'],
  ['month', 'A month'],
];

/**
 * @param {import('../common/api.js').Definition} study
 * @returns {{fields: HTMLElement, read: () => {period?: string, starts?: string}}}
 */
export function calendarBoxes(study) {
  const period = picker(PERIODS, study.period ?? 'week', { name: 'period' });
  const starts = element('input', {
    name: 'starts',
    value: study.starts ?? '',
    placeholder: 'Optional, such as 2021-01-04',
    autocomplete: 'off',
  });

  /** @type {(field: string, title: string, box: HTMLElement) => HTMLElement} */
  const labelled = (field, title, box) =>
    element(
      'div',
      { 'data-field': field, 'data-title': title },
      element('label', {}, title, box),
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    );

  return {
    fields: element(
      'div',
      { class: 'fields' },
      labelled('period', 'Each period', period),
      labelled('starts', 'The first day', starts),
    ),
    read: () => ({
      period: period.value === 'week' && !study.period ? undefined : period.value,
      starts: starts.value.trim() || undefined,
    }),
  };
}
