import { element } from './dom.js';

/**
 * A section of a page that is shut until someone wants it.
 * @param {{heading: string, hint: string, isOpen?: boolean, field?: string}} about With the key of the study whose
 *   mistakes belong in it, if it is part of a form.
 * @param {...import('./dom.js').Child} body
 * @returns {HTMLDetailsElement}
 */
export function fold({ heading, hint, isOpen, field }, ...body) {
  const mistake = field && element('p', { class: 'mistake', 'aria-live': 'polite' });
  return element(
    'details',
    { class: 'folded', open: isOpen, 'data-field': field },
    element('summary', {}, element('h2', {}, heading), element('span', { class: 'quiet' }, hint)),
    element('div', {}, body, mistake),
  );
}
