// One input of a calculator: a value or, for someone who is not sure of it, a low and a high one, and perhaps
// a middle one.

import { element, picker, plainOptions, titledOptions } from '../common/dom.js';
import { shownValue, typedValue } from '../common/shown-values.js';
import { choiceBox, exampleMark, textBox } from '../forms/controls.js';
import { fieldOf, titleInMember } from '../forms/members.js';
import { meaningsOfAliases } from '../forms/terms.js';
import { isDecided } from './calculator-state.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('./calculator-state.js').Field} Field */

const BOUNDS = 'The least and the most';
const GUESSES = 'Low, middle and high guesses';

/** @type {(model: import('../common/api.js').Model, input: Input, field: Field) => import('../forms/topics.js').Row} */
export function calculatorField(model, input, field) {
  const { name, title } = input;
  const label = titleInMember(model, input);
  const shared = { 'aria-describedby': `${name}-help ${name}-mistake` };
  const spoken = label ? title : input.label;
  const box = valueBox(input, field, { ...shared, id: name, name, 'aria-label': spoken, oninput: show });
  const mark = exampleMark(field, box);
  const estimates = input.type === 'word' ? everyWord(input) : estimateBoxes(input, field, shared);
  const range = element('div', { class: 'range' }, estimates);
  const help = element('p', { class: 'help', id: `${name}-help` });
  const unsure = element('input', {
    type: 'checkbox',
    checked: !!field.isUnsure,
    'aria-label': `${title}: not sure`,
    oninput() {
      field.isUnsure = unsure.checked;
      show();
      if (field.isUnsure) range.querySelector('input')?.focus();
    },
  });

  function show() {
    box.hidden = unsure.checked;
    range.hidden = !unsure.checked;
    mark.hidden = unsure.checked || !field.isExample;
    const term = input.type === 'word' && !unsure.checked && input.terms.find(each => each.name === box.value);
    help.replaceChildren(`${term ? term.meaning : input.meaning}.`, ...meaningsOfAliases(input));
  }

  function summary() {
    if (field.isUnsure) return `${label ?? title}: not sure`;
    const typed = field.value.trim();
    if (typed && !input.words.includes(typed)) return `${label ?? title}: ${typed}`;
    const value = typed || input.default;
    return value == null ? undefined : `${label ?? title}: ${shownValue(input, value).toLowerCase()}`;
  }

  show();
  const row = element(
    'div',
    { class: 'field', 'data-field': fieldOf(model, name), 'data-title': title },
    element('label', { for: name }, label ?? input.label, mark),
    box,
    help,
    !isDecided(model, input) && element('label', { class: 'unsure' }, unsure, 'Not sure'),
    range,
    element('p', { class: 'mistake', id: `${name}-mistake`, 'aria-live': 'polite' }),
  );
  row.classList.toggle('word', input.type === 'word');
  return { row, summary, isSet: () => !!field.isUnsure || ![String(input.default), ''].includes(field.value.trim()) };
}

/** @type {(input: Input) => HTMLElement[]} */
function everyWord(input) {
  const all = input.terms.map(term => term.title.toLowerCase()).join(', ');
  return [element('p', { class: 'help' }, `Each of these is taken as equally likely: ${all}.`)];
}

/** @type {(input: Input, field: Field, shared: object) => HTMLElement[]} */
function estimateBoxes({ name, title }, field, shared) {
  /** @type {(label: string, end: 'low' | 'middle' | 'high') => HTMLElement} */
  function labelled(label, end) {
    const box = textBox(field, end, { ...shared, name: `${name}.${end}`, 'aria-label': `${title}: ${end}` });
    return element('label', {}, label, box);
  }

  const middle = labelled('Middle', 'middle');
  const help = element('p', { class: 'help' });
  const kind = picker(plainOptions([BOUNDS, GUESSES]), field.hasMiddle ? GUESSES : BOUNDS, {
    'aria-label': `${title}: what you know`,
    oninput() {
      field.hasMiddle = kind.value === GUESSES;
      show();
    },
  });

  function show() {
    middle.hidden = !field.hasMiddle;
    help.textContent = field.hasMiddle
      ? 'One time in ten it is below the low, and one in ten above the high. Half the time it is below the middle.'
      : 'It cannot lie outside these. All values between are equally likely.';
  }

  show();
  return [kind, element('div', {}, labelled('Low', 'low'), middle, labelled('High', 'high')), help];
}

/** @type {(input: Input, field: Field, attributes: object) => HTMLInputElement | HTMLSelectElement} */
function valueBox(input, field, attributes) {
  if (input.type === 'word') {
    return choiceBox(titledOptions(input.terms), field, 'value', attributes, String(input.default));
  }
  const whenEmpty = input.required ? '' : 'optional';
  const placeholder = input.default == null ? whenEmpty : typedValue(input, input.default);
  return textBox(field, 'value', { ...attributes, placeholder });
}
