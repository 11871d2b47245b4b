// A box for several values: `5, 10 to 30 step 10`, or a column from a spreadsheet. Only the server reads it.

import { element } from '../common/dom.js';
import { bound } from './controls.js';

const MOST_ROWS = 6;

/** A list whose one item is all that was typed in a box. */
export class TypedList extends Array {}

/** @type {(text: string) => string[]} */
export const typedList = text => (text === '' ? [] : TypedList.of(text));

/** @type {(item: any, show: (value: any) => string) => string} */
function showItem(item, show) {
  if (item === null || typeof item !== 'object') return show(item);
  const size = item.step == null ? `count ${item.count}` : `step ${show(item.step)}`;
  return `${show(item.from)} to ${show(item.to)} ${size}${item.scale === 'log' ? ' log' : ''}`;
}

/** @type {(items: any[], show: (value: any) => string) => string} */
export const showList = (items, show) => items.map(item => showItem(item, show)).join(', ');

/**
 * It grows with its lines. A box of one line would turn a pasted column's line breaks into spaces.
 * @type {<K extends string>(state: Partial<Record<K, string>>, key: K, attributes: object) => HTMLTextAreaElement}
 */
export function listBox(state, key, attributes) {
  const box = bound(element('textarea', { ...attributes, class: 'list', spellcheck: 'false' }), state, key);
  const fit = () => (box.rows = Math.min(box.value.split('\n').length, MOST_ROWS));
  box.addEventListener('input', fit);
  fit();
  return box;
}
