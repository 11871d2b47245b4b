// @ts-check
// A calculator's boxes, with one value for each input.

import { element, words } from './dom.js';
import { capitalised, memberList } from './member-list.js';
import { fieldOf, flattened, modelOf, nested, withMemberAdded, withMemberRemoved } from './members.js';
import { seriesBox } from './series-box.js';

/** @typedef {import('./api.js').Definition} Definition */
/** @typedef {import('./api.js').Input} Input */

/**
 * @param {Definition} study
 * @param {import('./members.js').SizedCatalogue} known
 * @param {(study: Definition) => void} resize Told the study with a member more or fewer.
 * @returns {{parts: HTMLElement[], read: () => Definition}}
 */
export function calculatorForm(study, known, resize) {
  const model = modelOf(known, study);
  const { group, series } = model;
  const flat = flattened(model, study);
  const controls = Object.fromEntries(model.inputs.map(input => [input.name, control(input, flat.inputs[input.name])]));
  const values = series && seriesBox(series, study[series.key]);
  const members =
    group &&
    memberList(group, flat[group.key], {
      control: memberField,
      add: () => resize(withMemberAdded(known, read())),
      remove: position => resize(withMemberRemoved(known, read(), position)),
    });

  /** @returns {Definition} */
  function read() {
    /** @type {Record<string, any>} */
    const lists = {};
    if (group) lists[group.key] = members?.read();
    if (series) lists[series.key] = values?.read();
    const given = Object.entries(controls).map(([name, box]) => [name, box.value]);
    const inputs = Object.fromEntries(given.filter(([, value]) => value.trim()));
    return nested(model, { model: model.name, ...lists, inputs });
  }

  /** @type {(key: string, name: string, title: string) => HTMLElement} */
  function memberField(key, name, title) {
    const label = capitalised(words(key));
    controls[name].ariaLabel = `${label} of ${title}`;
    controls[name].setAttribute('aria-describedby', `${key}-help ${name}-mistake`);
    return element(
      'div',
      { 'data-field': fieldOf(model, name) },
      element('label', {}, label, controls[name]),
      mistakePlace(name),
    );
  }

  /** Said once for all the members. @type {(field: [string, string]) => HTMLElement} */
  function memberHelp([key, name]) {
    const meaning = model.inputs.find(input => input.name === name)?.meaning;
    return element('p', { class: 'help', id: `${key}-help` }, element('code', {}, key), `: ${meaning}.`);
  }

  const own = model.inputs.filter(input => fieldOf(model, input.name).startsWith('inputs.'));
  const fields = own.map(input => field(input, controls[input.name]));
  const parts = [];
  if (group && members) parts.push(...members.parts, ...Object.entries(group.members[0].fields).map(memberHelp));
  if (values) parts.push(...values.parts);
  if (parts.length > 0) parts.push(element('h2', {}, 'Other inputs'));
  return { parts: [...parts, element('div', { class: 'fields' }, fields)], read };
}

/** @type {(name: string) => HTMLElement} */
const mistakePlace = name => element('p', { class: 'mistake', id: `${name}-mistake`, 'aria-live': 'polite' });

/** @type {(input: Input, box: HTMLElement) => HTMLElement} */
function field(input, box) {
  // Messages and study files call an input by its code name, so that is shown too.
  const help = [`${input.meaning}. `, element('code', {}, input.name)];
  return element(
    'div',
    { 'data-field': `inputs.${input.name}` },
    element('label', {}, element('span', {}, input.label), box),
    element('div', {}, element('p', { class: 'help', id: `${input.name}-help` }, help), mistakePlace(input.name)),
  );
}

/** @type {(input: Input, value?: string) => HTMLInputElement | HTMLSelectElement} */
function control(input, value = '') {
  const attributes = { name: input.name, 'aria-describedby': `${input.name}-help ${input.name}-mistake` };
  if (input.type === 'word') {
    const chosen = value || input.default;
    const options = input.terms.map(term =>
      element('option', { value: term.name, selected: term.name === chosen, title: term.meaning }, term.title),
    );
    return element('select', attributes, options);
  }

  const whenEmpty = input.required ? '' : 'optional';
  return element('input', { ...attributes, value, placeholder: input.default ?? whenEmpty, autocomplete: 'off' });
}
