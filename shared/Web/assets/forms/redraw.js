// Draws a form again without moving its user: open folds stay open, and the keyboard stays on its control.

import { fill } from '../common/dom.js';

const CONTROLS = 'input, select, textarea, button';

/** What tells a control or a fold from the others, however often it is drawn. @type {(part: Element) => string} */
function nameOf(part) {
  const group = part.closest('[role=group], section')?.ariaLabel;
  const words = part.querySelector('summary') ?? part.closest('label') ?? part;
  return `${group}: ${part.ariaLabel ?? words.firstChild?.textContent}`;
}

/** @type {(place: HTMLElement, draw: () => HTMLElement[]) => void} */
export function redrawInPlace(place, draw) {
  const open = [...place.querySelectorAll('details[open]')].map(nameOf);
  const focused = place.querySelector(':focus');
  const focusedName = focused && nameOf(focused);
  fill(place, draw());
  for (const fold of place.querySelectorAll('details')) fold.open ||= open.includes(nameOf(fold));
  const control = focused && [...place.querySelectorAll(CONTROLS)].find(each => nameOf(each) === focusedName);
  if (control instanceof HTMLElement) control.focus();
}
