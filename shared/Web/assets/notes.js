// @ts-check

import { element } from './dom.js';

/**
 * A study's warnings, each in a box, and then its other notes.
 * @type {(study: {notes: string[], warnings: string[]}) => HTMLElement[]}
 */
export function warningsAndNotes({ notes, warnings }) {
  const boxes = warnings.map(warning => element('p', { class: 'warning', role: 'alert' }, warning));
  const others = notes.filter(note => !warnings.includes(note)).map(note => element('li', {}, note));
  return [...boxes, element('ul', { class: 'notes' }, others)];
}
