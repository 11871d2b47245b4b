// The boxes of one input in the builder. They keep what was typed in them when they are drawn again.

import { element, picker } from '../../common/dom.js';
import { asPercent, unmarkedValue } from '../../common/shown-values.js';
import { listBox, showList, typedList } from '../../forms/value-list.js';

const LIST_KEYS = ['values', 'weights'];

// The keys whose numbers are in the input's own unit, as a count of steps or a curve's shape is not.
const IN_ITS_UNIT = /^(values?|from|to|step|min|mode|max|mean|sd|\w+ value|value \d+)$/;

/** For the keys that say little by themselves. @type {Record<string, string>} */
const LABELS = { min: 'lowest', mode: 'likeliest', max: 'highest', sd: 'standard deviation' };

/** @type {(key: string) => string} */
export const labelOf = key => LABELS[key] ?? key;

/** @type {(input: import('../../common/api.js').Input, key: string, value: any) => string} */
function shown(input, key, value) {
  const isInItsUnit = IN_ITS_UNIT.test(key);
  if (!Array.isArray(value)) return isInItsUnit ? unmarkedValue(input, value) : String(value);
  return showList(value, isInItsUnit && input.is_percent ? asPercent : String);
}

/** @type {(key: string, text: string, attributes: object) => HTMLInputElement | HTMLTextAreaElement} */
function textBox(key, text, attributes) {
  if (LIST_KEYS.includes(key)) return listBox(text, attributes);
  return element('input', { ...attributes, value: text, autocomplete: 'off' });
}

/** @typedef {ReturnType<typeof inputBoxes>} Boxes */

/**
 * @param {import('../../common/api.js').Input} input
 * @param {Record<string, any>} initial The first content of each box, by its key.
 */
export function inputBoxes(input, initial) {
  /** @type {Record<string, string>} */
  const typed = {};
  for (const [key, value] of Object.entries(initial)) typed[key] = shown(input, key, value);

  /** @type {(key: string, options?: string[][], changed?: () => void) => HTMLElement} */
  function control(key, options, changed) {
    const attributes = {
      name: `${input.name}.${key}`,
      'aria-label': `${input.title}: ${labelOf(key)}`,
      'aria-describedby': `${input.name}-mistake`,
      oninput() {
        typed[key] = made.value;
        changed?.();
      },
    };
    const made = options ? picker(options, typed[key], attributes) : textBox(key, typed[key] ?? '', attributes);
    return made;
  }

  /** @type {(key: string) => string} */
  const text = key => typed[key]?.trim() ?? '';

  /** @type {(key: string) => any} */
  const value = key => (LIST_KEYS.includes(key) ? typedList(text(key)) : text(key));

  return {
    typed,
    text,
    value,

    /** A control across the row, with no label. @type {typeof control} */
    wide: (key, options, changed) => element('div', { class: 'whole' }, control(key, options, changed)),

    /** @type {(key: string, label?: string, options?: string[][]) => HTMLElement} */
    labelled: (key, label = labelOf(key), options = undefined) =>
      element('label', { class: key === 'values' ? 'whole' : null }, label, control(key, options)),

    /** Those of the keys that are filled in. @type {(keys: string[]) => Record<string, any>} */
    read: keys => Object.fromEntries(keys.filter(text).map(key => [key, value(key)])),
  };
}
