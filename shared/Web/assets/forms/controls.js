// Controls that hold nothing themselves. Each shows one member of a form's state, and writes every change to it.

import { element, picker } from '../common/dom.js';

/**
 * @template {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control
 * @template {string} Key
 * @param {Control} control
 * @param {Partial<Record<Key, string>>} state
 * @param {Key} key
 * @returns {Control}
 */
export function bound(control, state, key) {
  if (state[key]) control.value = state[key];

  // It captures, so that the control's other listeners find the state changed.
  control.addEventListener('input', () => (state[key] = control.value), { capture: true });
  return control;
}

/** @type {<K extends string>(state: Partial<Record<K, string>>, key: K, attributes?: object) => HTMLInputElement} */
export const textBox = (state, key, attributes) =>
  bound(element('input', { autocomplete: 'off', ...attributes }), state, key);

/**
 * @template {string} Key
 * @param {string[][]} options
 * @param {Partial<Record<Key, string>>} state
 * @param {Key} key
 * @param {object} [attributes]
 * @param {string} [usual] What is shown until something is picked.
 * @returns {HTMLSelectElement}
 */
export const choiceBox = (options, state, key, attributes, usual = options[0][0]) =>
  bound(picker(options, state[key] || usual, attributes), state, key);

/**
 * Marks a value that the form began with, until it is changed.
 * @type {(state: {isExample?: boolean}, control: HTMLElement) => HTMLElement}
 */
export function exampleMark(state, control) {
  const mark = element('span', { class: 'example', hidden: !state.isExample }, 'example');
  control.addEventListener('input', () => {
    state.isExample = false;
    mark.hidden = true;
  });
  return mark;
}
