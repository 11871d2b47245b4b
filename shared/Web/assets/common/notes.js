import { element } from './dom.js';
import { prose } from './prose.js';

/** @typedef {{notes: string[], warnings: string[]}} Noted */

/** The notes which say that the answer may be wrong. @type {(study: Noted) => HTMLElement[]} */
export const warningBoxes = ({ warnings }) =>
  warnings.map(warning => element('p', { class: 'warning', role: 'alert' }, prose(warning)));

/** @type {(study: Noted) => HTMLElement} */
export function otherNotes({ notes, warnings }) {
  const items = notes.filter(note => !warnings.includes(note)).map(note => element('li', {}, prose(note)));
  return element('ul', { class: 'notes' }, items);
}
