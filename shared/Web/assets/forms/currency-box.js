import { element } from '../common/dom.js';

/**
 * The name of the currency that a study's prices are in.
 * @type {(initial?: string) => {row: HTMLElement, read: () => string | undefined}}
 */
export function currencyBox(initial) {
  const box = element('input', {
    id: 'currency',
    name: 'currency',
    value: initial,
    placeholder: 'optional',
    autocomplete: 'off',
    'aria-describedby': 'currency-help',
  });
  const row = element(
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
  return { row, read: () => box.value.trim() || undefined };
}
