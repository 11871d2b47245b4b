// What the server took each typed number for, beside its field.

import { element } from '../common/dom.js';
import { isWithin } from './mistakes.js';

/** @typedef {{field: string, text: string}} Reading */

/** What a calculator calls the keys of a value that is not sure. @type {Record<string, string>} */
export const ESTIMATES = { min: 'low', p10: 'low', p50: 'middle', p90: 'high', max: 'high' };

/** What the builder calls the keys that say little by themselves. @type {Record<string, string>} */
const LABELS = { min: 'lowest', mode: 'likeliest', max: 'highest', sd: 'standard deviation' };

/** @type {(key: string) => string} */
export const labelOf = key => LABELS[key] ?? key;

let made = 0;

/**
 * Puts each reading in the part of the form whose `data-field` it starts with.
 * @type {(form: HTMLElement, readings: Reading[]) => void}
 */
export function showReadings(form, readings) {
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll('[data-field]'))) {
    const path = part.dataset.field ?? '';
    const own = readings.filter(reading => isWithin(reading.field, path));
    const text = own.map(reading => sentenceOf(reading, path, part)).join(' ');
    const place = placeIn(part);

    place?.classList.remove('stale');

    // A screen reader would say the same words again.
    if (place && place.textContent !== text) place.textContent = text;
  }
}

/** @type {(reading: Reading, path: string, part: HTMLElement) => string} */
function sentenceOf({ field, text }, path, part) {
  if (field === path) return `Read as ${text}.`;
  const key = field.slice(path.length).replace(/^(\[\d+\])?\./, '');
  const label = part.matches('.field') ? ESTIMATES[key] : labelOf(key);
  return `“${label ?? key}” is read as ${text}.`;
}

/** It comes before the part's mistakes, and describes its boxes. @type {(part: HTMLElement) => Element | null} */
function placeIn(part) {
  if (!part.querySelector('.reading')) {
    const fresh = element('p', { class: 'reading', id: `reading-${made++}`, 'aria-live': 'polite' });
    part.querySelector('.mistake')?.before(fresh);

    // The next answer can take seconds, and an old reading must not stand beside new text.
    part.addEventListener('input', () => fresh.classList.add('stale'));
  }
  const place = part.querySelector('.reading');
  for (const box of place ? part.querySelectorAll('input:not([type]), textarea') : []) {
    const ids = new Set(box.getAttribute('aria-describedby')?.split(' '));
    box.setAttribute('aria-describedby', [...ids.add(place?.id ?? '')].join(' '));
  }
  return place;
}
