// @ts-check
// One input in the builder: fixed, a list, a range or uncertain.

import { distributionBoxes } from './distribution-boxes.js';
import { element, fill, select } from './dom.js';
import { inputBoxes } from './input-boxes.js';

/** @typedef {import('./api.js').Input} Input */

/** The boxes of one way for an input to vary. @typedef {{draw: () => HTMLElement[], read: () => any}} Kind */

/** @type {(value: any) => string} */
function kindOf(value) {
  if (value == null) return 'not_set';
  if (Array.isArray(value)) return 'list';
  if (typeof value !== 'object') return 'fixed';
  return value.distribution ? 'uncertain' : 'range';
}

/** @type {(input: Input) => Kind} */
function notSet(input) {
  const withoutDefault = input.required ? 'Needed, here or in the cases' : 'Optional';
  const meaning = input.default == null ? withoutDefault : `Default: ${input.default}`;
  return { draw: () => [element('p', { class: 'quiet' }, meaning)], read: () => undefined };
}

/** @type {(input: Input, value: any) => Kind} */
function fixed(input, value) {
  const boxes = inputBoxes(input.name, { value });
  const words = input.type === 'word' ? input.words : undefined;
  return { draw: () => [boxes.wide('value', words)], read: () => boxes.value('value') };
}

/** @type {(input: Input, values: any[]) => Kind} */
function list(input, values) {
  const boxes = inputBoxes(input.name, { values });
  const help = () => element('p', { class: 'help whole' }, 'A range may be among them: 10 to 30 step 5');
  return {
    draw: () => (input.type === 'word' ? [boxes.wide('values')] : [boxes.wide('values'), help()]),
    read: () => boxes.value('values'),
  };
}

/** @type {(input: Input, entry: Record<string, any>) => Kind} */
function range(input, entry) {
  const boxes = inputBoxes(input.name, { scale: 'linear', ...entry });
  return {
    draw: () => [
      ...['from', 'to', 'step'].map(key => boxes.labelled(key)),
      boxes.labelled('count', 'or count'),
      boxes.labelled('scale', 'scale', ['linear', 'log']),
    ],
    read() {
      const spacing = boxes.read(['from', 'to', 'step', 'count']);
      return boxes.text('scale') === 'log' ? { ...spacing, scale: 'log' } : spacing;
    },
  };
}

/**
 * @param {Input} input
 * @param {any} initial The input's entry in a study's definition, if it has one.
 * @param {Record<string, import('./api.js').Family>} families
 * @returns {{row: HTMLElement, read: () => any}}
 */
export function inputRow(input, initial, families) {
  const isWord = input.type === 'word';
  const parts = element('div', { class: 'parts' });

  /** @type {(kind: string, otherwise: any) => any} */
  const entryFor = (kind, otherwise) => (kindOf(initial) === kind ? initial : otherwise);
  const values = entryFor('list', isWord ? input.words.slice(0, 2) : [input.example]);

  /** Each keeps what was typed in it while another is chosen. @type {Record<string, Kind>} */
  const kinds = {
    not_set: notSet(input),
    fixed: fixed(input, entryFor('fixed', input.example)),
    list: list(input, values),
    range: range(input, entryFor('range', {})),
    uncertain: distributionBoxes(input, { values, ...entryFor('uncertain', {}) }, families, redraw),
  };
  const offered = Object.keys(kinds).filter(name => name !== 'range' || !isWord);
  const kind = select(offered, kindOf(initial), { 'aria-label': `How ${input.name} varies`, onchange: draw });

  function draw() {
    fill(parts, kinds[kind.value].draw());
  }

  /** @param {string} key The list that had the focus. */
  function redraw(key) {
    draw();
    const lists = [...parts.querySelectorAll('select')];
    lists.find(each => each.ariaLabel === `${input.name} ${key}`)?.focus();
  }

  draw();
  const row = element(
    'div',
    { class: 'input-row', role: 'group', 'aria-label': input.name, 'data-field': `inputs.${input.name}` },
    element(
      'div',
      {},
      element('strong', {}, input.label),
      ' ',
      element('code', {}, input.name),
      element('p', { class: 'help' }, `${input.meaning}.`),
    ),
    kind,
    parts,
    element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
  );
  return { row, read: () => kinds[kind.value].read() };
}
