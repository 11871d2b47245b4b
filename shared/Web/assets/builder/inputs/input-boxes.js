// The boxes of one input in the builder, and their text by key.

import { element } from '../../common/dom.js';
import { unmarkedValue } from '../../common/shown-values.js';
import { choiceBox, textBox } from '../../forms/controls.js';
import { labelOf } from '../../forms/readings.js';
import { listBox, showList, typedList } from '../../forms/value-list.js';
import { textOf } from '../../forms/written.js';

/** @typedef {import('../../common/api.js').Input} Input */
/** @typedef {Partial<Record<string, string>>} Typed */

const LIST_KEYS = ['values', 'weights'];

// The keys whose numbers are in the input's own unit, as a count of steps or a curve's shape is not.
const IN_ITS_UNIT = /^(values?|from|to|step|min|mode|max|mean|sd|\w+ value|value \d+)$/;

/** A checked study has numbers, which are shown in their unit. Text stays as it was written. */
function shown(/** @type {Input} */ input, /** @type {string} */ key, /** @type {unknown} */ value) {
  /** @param {unknown} item */
  function show(item) {
    if (typeof item !== 'number' || !IN_ITS_UNIT.test(key)) return textOf(item);
    return unmarkedValue(input, item);
  }

  return Array.isArray(value) ? showList(value, show) : show(value);
}

/** The boxes' text for what a study has. @type {(input: Input, written: Record<string, unknown>) => Typed} */
export const typedOf = (input, written) =>
  Object.fromEntries(Object.entries(written).map(([key, value]) => [key, shown(input, key, value)]));

/** @type {(typed: Typed, key: string) => string} */
export const textIn = (typed, key) => typed[key]?.trim() ?? '';

/** Those of the keys that are filled in, as a study has them. @type {(typed: Typed, keys: string[]) => object} */
export function writtenKeys(typed, keys) {
  const filled = keys.map(key => [key, textIn(typed, key)]).filter(([, text]) => text);
  return Object.fromEntries(filled.map(([key, text]) => [key, LIST_KEYS.includes(key) ? typedList(text) : text]));
}

/** @param {Input} input @param {Typed} typed */
export function inputBoxes(input, typed) {
  /** @type {(key: string, options?: string[][], changed?: () => void) => HTMLElement} */
  function control(key, options, changed) {
    const attributes = {
      name: `${input.name}.${key}`,
      'aria-label': `${input.title}: ${labelOf(key)}`,
      'aria-describedby': `${input.name}-mistake`,
      oninput: () => changed?.(),
    };
    if (options) return choiceBox(options, typed, key, attributes);
    return LIST_KEYS.includes(key) ? listBox(typed, key, attributes) : textBox(typed, key, attributes);
  }

  return {
    /** A control across the row, with no label. @type {typeof control} */
    wide: (key, options, changed) => element('div', { class: 'whole' }, control(key, options, changed)),

    /** @type {(key: string, label?: string, options?: string[][]) => HTMLElement} */
    labelled: (key, label = labelOf(key), options = undefined) =>
      element('label', { class: key === 'values' ? 'whole' : null }, label, control(key, options)),
  };
}
