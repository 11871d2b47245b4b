// @ts-check
// One input of a calculator: a value or, for someone who is not sure of it, a low and a high one.

import { element, picker, titledOptions } from './dom.js';
import { shownValue, typedValue } from './shown-values.js';
import { meaningsOfAliases } from './terms.js';

/** @typedef {import('./api.js').Input} Input */
/** @typedef {{row: HTMLElement, read: () => any, summary: () => string | undefined}} Field */

/** @type {(min: string, max: string) => Record<string, string>} */
export const between = (min, max) => ({ distribution: 'uniform', min, max });

/** @type {(input: Input) => Record<string, any>} */
export const anyOf = input => ({ distribution: 'choice', values: input.words });

/** @type {(value: any) => boolean} */
export const isUnsure = value => !!value?.distribution;

/**
 * @param {Input} input
 * @param {any} initial
 * @param {{path: string, label?: string, isDecided?: boolean}} place Where the server reports its mistakes, a label
 *   shorter than its own, and whether it is a word that the answer picks, so that nobody need be sure of it.
 * @returns {Field}
 */
export function calculatorField(input, initial, { path, label, isDecided }) {
  const { name, title } = input;
  const shared = { 'aria-describedby': `${name}-help ${name}-mistake`, autocomplete: 'off' };
  const box = valueBox(input, isUnsure(initial) ? '' : (initial ?? ''), shared);
  if (label) box.ariaLabel = title;

  /** @type {(end: string, value?: string) => HTMLInputElement} */
  const endBox = (end, value) =>
    element('input', { ...shared, name: `${name}.${end}`, value, 'aria-label': `${title}: ${end}` });
  const low = endBox('low', initial?.min);
  const high = endBox('high', initial?.max);
  const range = element('div', { class: 'range' }, rangeParts(input, low, high));
  const help = element('p', { class: 'help', id: `${name}-help` });
  const unsure = element('input', {
    type: 'checkbox',
    checked: isUnsure(initial) && !isDecided,
    'aria-label': `${title}: not sure`,
    onclick() {
      show();
      if (unsure.checked) low.focus();
    },
  });

  function show() {
    box.hidden = unsure.checked;
    range.hidden = !unsure.checked;
    const term = input.type === 'word' && !unsure.checked && input.terms.find(each => each.name === box.value);
    help.replaceChildren(`${term ? term.meaning : input.meaning}.`, ...meaningsOfAliases(input));
  }

  function read() {
    if (unsure.checked) return input.type === 'word' ? anyOf(input) : between(low.value.trim(), high.value.trim());
    const value = box.value.trim();
    return value === '' || value === input.default ? undefined : value;
  }

  /** For a fold, which should not hide a value that the answer rests on. */
  function summary() {
    const value = read();
    if (value === undefined) return undefined;
    return `${title}: ${typeof value === 'string' ? summaryOf(value) : 'not sure'}`;
  }

  /** @type {(value: string) => string} */
  const summaryOf = value => (input.words.includes(value) ? shownValue(input, value).toLowerCase() : value);

  box.addEventListener('input', show);
  show();
  const row = element(
    'div',
    { class: 'field', 'data-field': path, 'data-title': title },
    element('label', { for: name }, label ?? input.label),
    box,
    help,
    !isDecided && element('label', { class: 'unsure' }, unsure, 'Not sure'),
    range,
    element('p', { class: 'mistake', id: `${name}-mistake`, 'aria-live': 'polite' }),
  );
  row.classList.toggle('word', input.type === 'word');
  return { row, read, summary };
}

/** @type {(input: Input, low: HTMLElement, high: HTMLElement) => HTMLElement[]} */
function rangeParts(input, low, high) {
  if (input.type === 'word') {
    const all = input.terms.map(term => term.title.toLowerCase()).join(', ');
    return [element('p', { class: 'help' }, `Each of these is taken as equally likely: ${all}.`)];
  }
  return [
    element('label', {}, 'Low', low),
    element('label', {}, 'High', high),
    element('p', { class: 'help' }, 'The least and the most that it could be. All values between are equally likely.'),
  ];
}

/** @type {(input: Input, value: string, shared: Record<string, string>) => HTMLInputElement | HTMLSelectElement} */
function valueBox(input, value, shared) {
  const attributes = { ...shared, id: input.name, name: input.name };
  if (input.type === 'word') return picker(titledOptions(input.terms), value || String(input.default), attributes);

  const whenEmpty = input.required ? '' : 'optional';
  const placeholder = input.default == null ? whenEmpty : typedValue(input, input.default);
  return element('input', { ...attributes, value, placeholder });
}
