import { element } from '../common/dom.js';
import { textBox } from './controls.js';

/** The name of the currency that a study's prices are in. @type {(form: {currency: string}) => HTMLElement} */
export function currencyBox(form) {
  const box = textBox(form, 'currency', {
    id: 'currency',
    name: 'currency',
    placeholder: 'optional',
    'aria-describedby': 'currency-help',
  });
  return element(
    'div',
    { class: 'field', 'data-field': 'currency', 'data-title': 'Currency' },
    element('label', { for: 'currency' }, 'Currency'),
    box,
    element(
      'p',
      { class: 'help', id: 'currency-help' },
      'Such as USD or naira. It names the costs, and converts nothing.',
    ),
    element('p', { class: 'mistake', 'aria-live': 'polite' }),
  );
}
