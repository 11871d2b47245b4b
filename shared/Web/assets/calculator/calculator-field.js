// One input of a calculator: a value or, for someone who is not sure of it, a low and a high one, and perhaps
// a middle one.

import { element, picker, plainOptions, titledOptions } from '../common/dom.js';
import { shownValue, typedValue } from '../common/shown-values.js';
import { meaningsOfAliases } from '../forms/terms.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {{row: HTMLElement, read: () => any, summary: () => string | undefined}} Field */

/** What a calculator calls the keys of a value that is not sure, lowest first. @type {Record<string, string>} */
export const ESTIMATES = { min: 'low', p10: 'low', p50: 'middle', p90: 'high', max: 'high' };

const BOUNDS = 'The least and the most';
const GUESSES = 'Low, middle and high guesses';

/** From two bounds, or three guesses. @type {(values: string[]) => Record<string, string>} */
export function unsureValue(values) {
  if (values.length === 2) return { distribution: 'uniform', min: values[0], max: values[1] };
  return { distribution: 'percentiles', p10: values[0], p50: values[1], p90: values[2] };
}

/** Undoes `unsureValue`. Any other value has none. @type {(value: any) => string[]} */
export const estimatesOf = value => Object.keys(ESTIMATES).flatMap(key => value?.[key] ?? []);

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

  const estimates = input.type === 'word' ? undefined : estimateBoxes(input, estimatesOf(initial), shared);
  const range = element('div', { class: 'range' }, estimates?.parts ?? everyWord(input));
  const help = element('p', { class: 'help', id: `${name}-help` });
  const unsure = element('input', {
    type: 'checkbox',
    checked: isUnsure(initial) && !isDecided,
    'aria-label': `${title}: not sure`,
    onclick() {
      show();
      if (unsure.checked) range.querySelector('input')?.focus();
    },
  });

  function show() {
    box.hidden = unsure.checked;
    range.hidden = !unsure.checked;
    const term = input.type === 'word' && !unsure.checked && input.terms.find(each => each.name === box.value);
    help.replaceChildren(`${term ? term.meaning : input.meaning}.`, ...meaningsOfAliases(input));
  }

  function read() {
    if (unsure.checked) return estimates ? unsureValue(estimates.read()) : anyOf(input);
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

/** @type {(input: Input) => HTMLElement} */
function everyWord(input) {
  const all = input.terms.map(term => term.title.toLowerCase()).join(', ');
  return element('p', { class: 'help' }, `Each of these is taken as equally likely: ${all}.`);
}

/**
 * @param {Input} input
 * @param {string[]} initial None, two or three values.
 * @param {Record<string, string>} shared
 * @returns {{parts: HTMLElement[], read: () => string[]}}
 */
function estimateBoxes({ name, title }, initial, shared) {
  /** @type {(end: string, value?: string) => HTMLInputElement} */
  const box = (end, value) =>
    element('input', { ...shared, name: `${name}.${end}`, value, 'aria-label': `${title}: ${end}` });
  const low = box('low', initial[0]);
  const middle = box('middle', initial.length === 3 ? initial[1] : '');
  const high = box('high', initial.at(-1));
  const middlePart = element('label', {}, 'Middle', middle);
  const help = element('p', { class: 'help' });
  const kind = picker(plainOptions([BOUNDS, GUESSES]), initial.length === 3 ? GUESSES : BOUNDS, {
    'aria-label': `${title}: what you know`,
    oninput: show,
  });

  function show() {
    middlePart.hidden = kind.value === BOUNDS;
    help.textContent = middlePart.hidden
      ? 'It cannot lie outside these. All values between are equally likely.'
      : 'One time in ten it is below the low, and one in ten above the high. Half the time it is below the middle.';
  }

  show();
  const boxes = element('div', {}, element('label', {}, 'Low', low), middlePart, element('label', {}, 'High', high));
  return {
    parts: [kind, boxes, help],
    read: () => (middlePart.hidden ? [low, high] : [low, middle, high]).map(each => each.value.trim()),
  };
}

/** @type {(input: Input, value: string, shared: Record<string, string>) => HTMLInputElement | HTMLSelectElement} */
function valueBox(input, value, shared) {
  const attributes = { ...shared, id: input.name, name: input.name };
  if (input.type === 'word') return picker(titledOptions(input.terms), value || String(input.default), attributes);

  const whenEmpty = input.required ? '' : 'optional';
  const placeholder = input.default == null ? whenEmpty : typedValue(input, input.default);
  return element('input', { ...attributes, value, placeholder });
}
