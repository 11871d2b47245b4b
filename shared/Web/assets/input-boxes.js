// @ts-check
// The boxes of one input in the builder. They keep what was typed in them when they are drawn again.

import { element, select } from './dom.js';
import { readList, showList } from './value-list.js';

const LIST_KEYS = ['values', 'weights'];

/** @typedef {ReturnType<typeof inputBoxes>} Boxes */

/**
 * @param {string} name The input's name.
 * @param {Record<string, any>} initial The first content of each box, by its key.
 */
export function inputBoxes(name, initial) {
  /** @type {Record<string, string>} */
  const typed = {};
  for (const [key, value] of Object.entries(initial)) {
    typed[key] = Array.isArray(value) ? showList(value) : String(value);
  }

  /** @type {(key: string, options?: string[], changed?: () => void) => HTMLElement} */
  function control(key, options, changed) {
    const attributes = {
      'aria-label': `${name} ${key}`,
      'aria-describedby': `${name}-mistake`,
      oninput() {
        typed[key] = made.value;
        changed?.();
      },
    };
    const made = options
      ? select(options, typed[key], attributes)
      : element('input', { ...attributes, value: typed[key] ?? '', autocomplete: 'off' });
    return made;
  }

  /** @type {(key: string) => string} */
  const text = key => typed[key]?.trim() ?? '';

  /** @type {(key: string) => any} */
  const value = key => (LIST_KEYS.includes(key) ? readList(text(key)) : text(key));

  return {
    typed,
    text,
    value,

    /** A control across the row, with no label. @type {typeof control} */
    wide: (key, options, changed) => element('div', { class: 'whole' }, control(key, options, changed)),

    /** @type {(key: string, label?: string, options?: string[]) => HTMLElement} */
    labelled: (key, label = key, options = undefined) =>
      element('label', { class: key === 'values' ? 'whole' : null }, label, control(key, options)),

    /** Those of the keys that are filled in. @type {(keys: string[]) => Record<string, any>} */
    read: keys => Object.fromEntries(keys.filter(text).map(key => [key, value(key)])),
  };
}
