// What the top of a page says: an outage while it lasts, and a failure until it is dismissed or the page is left.

import { button, element } from './dom.js';

const outage = /** @type {HTMLElement} */ (document.querySelector('#outage'));
const failures = /** @type {HTMLElement} */ (document.querySelector('#mishaps'));

/** @param {string | null} text Null when there is none. */
export function showOutage(text) {
  // The styles then hide each forecast, and mark figures as old.
  document.body.classList.toggle('cut-off', text !== null);

  // A screen reader would say it again.
  if (outage.textContent !== (text ?? '')) outage.textContent = text;
}

/** @param {string} text */
export function notify(text) {
  const isShown = [...failures.querySelectorAll('span')].some(each => each.textContent === text);
  if (isShown) return;
  const dismiss = button('Dismiss', () => notice.remove(), 'link');
  const notice = element('p', { class: 'notice' }, element('span', {}, text), dismiss);
  failures.append(notice);
}

export const clearNotices = () => failures.replaceChildren();
