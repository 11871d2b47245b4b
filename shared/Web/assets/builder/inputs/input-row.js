// One input in the builder: fixed, a list, a range or uncertain.

import { element, fill, picker, plainOptions, titledOptions } from '../../common/dom.js';
import { shownValue } from '../../common/shown-values.js';
import { meaningsOfAliases } from '../../forms/terms.js';
import { tickList } from '../tick-list.js';
import { distributionBoxes } from './distribution-boxes.js';
import { inputBoxes } from './input-boxes.js';

/** @typedef {import('../../common/api.js').Input} Input */

/** The boxes of one way for an input to vary. @typedef {{draw: () => HTMLElement[], read: () => any}} Kind */

const SCALES = [
  ['linear', 'even'],
  ['log', 'log'],
];

/** @type {(value: any) => string} */
function kindOf(value) {
  if (value == null) return 'not_set';
  if (Array.isArray(value)) return 'list';
  if (typeof value !== 'object') return 'fixed';
  return value.distribution ? 'uncertain' : 'range';
}

/** What an input comes to when nothing gives it. @type {(input: Input) => string} */
function whenNotSet(input) {
  if (input.default != null) return `Default: ${shownValue(input, input.default)}`;
  return input.required ? 'Needed, here or in the cases' : 'Optional';
}

/** @type {(input: Input, value: any) => Kind} */
function fixed(input, value) {
  const boxes = inputBoxes(input, { value });
  const read = () => boxes.value('value');
  if (input.type !== 'word') return { draw: () => [boxes.wide('value')], read };

  const meaning = element('p', { class: 'help whole' });
  function explain() {
    const term = input.terms.find(each => each.name === read());
    meaning.textContent = term ? `${term.meaning}.` : '';
  }

  explain();
  return { draw: () => [boxes.wide('value', titledOptions(input.terms), explain), meaning], read };
}

/** @type {(input: Input, values: any[]) => Kind} */
function list(input, values) {
  if (input.type === 'word' && values.every(word => input.words.includes(word))) {
    const ticks = tickList(input.terms, values);
    return { draw: () => [ticks.list], read: ticks.read };
  }

  const boxes = inputBoxes(input, { values });
  const help = element('p', { class: 'help whole' }, 'A range may be among them: 10 to 30 step 5');
  help.hidden = input.type === 'word';
  return { draw: () => [boxes.wide('values'), help], read: () => boxes.value('values') };
}

/** @type {(input: Input, entry: Record<string, any>) => Kind} */
function range(input, entry) {
  const boxes = inputBoxes(input, { scale: 'linear', ...entry });
  return {
    draw: () => [
      ...['from', 'to', 'step'].map(key => boxes.labelled(key)),
      boxes.labelled('count', 'or count'),
      boxes.labelled('scale', 'scale', SCALES),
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
 * @param {Record<string, import('../../common/api.js').Family>} families
 * @returns {import('../../forms/topics.js').Row & {read: () => any, showSource: (source?: string) => void}}
 */
export function inputRow(input, initial, families) {
  const isWord = input.type === 'word';
  const parts = element('div', { class: 'parts' });
  const otherwise = element('p', { class: 'quiet' }, whenNotSet(input));

  /** @type {(kind: string, usual: any) => any} */
  const entryFor = (kind, usual) => (kindOf(initial) === kind ? initial : usual);
  const values = entryFor('list', isWord ? input.words.slice(0, 2) : [input.example]);

  /** Each keeps what was typed in it while another is chosen. @type {Record<string, Kind>} */
  const kinds = {
    not_set: { draw: () => [otherwise], read: () => undefined },
    fixed: fixed(input, entryFor('fixed', input.example)),
    list: list(input, values),
    range: range(input, entryFor('range', {})),
    uncertain: distributionBoxes(input, { values, ...entryFor('uncertain', {}) }, families, redraw),
  };
  const offered = Object.keys(kinds).filter(name => name !== 'range' || !isWord);
  const kind = picker(plainOptions(offered), kindOf(initial), {
    name: input.name,
    'aria-label': `${input.title}: how it varies`,
    onchange: draw,
  });

  function draw() {
    fill(parts, kinds[kind.value].draw());
  }

  /** @param {string} key The control that had the focus. */
  function redraw(key) {
    draw();
    const controls = [...parts.querySelectorAll('select'), ...parts.querySelectorAll('input')];
    controls.find(each => each.name === `${input.name}.${key}`)?.focus();
  }

  draw();
  const row = element(
    'div',
    { class: 'input-row', role: 'group', 'aria-label': input.title, 'data-title': input.title },
    element(
      'div',
      {},
      element('strong', {}, input.label),
      element('code', {}, input.name),
      element('p', { class: 'help' }, `${input.meaning}.`, meaningsOfAliases(input)),
    ),
    kind,
    parts,
    element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
  );
  const read = () => kinds[kind.value].read();

  function summary() {
    if (kind.value === 'not_set') return undefined;
    return `${input.title}: ${kind.value === 'fixed' ? shownValue(input, read()) : kind.value}`;
  }

  /** @param {string} [source] The table that gives the input, if one does. */
  function showSource(source) {
    otherwise.textContent = source ?? whenNotSet(input);
    kind.options[offered.indexOf('not_set')].text = source ? 'from file' : 'not set';
  }

  return { row, read, summary, showSource };
}
