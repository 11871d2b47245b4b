// One input in the builder: fixed, a list, a range or uncertain.

import { element, fill, picker, plainOptions, titledOptions } from '../../common/dom.js';
import { shownValue } from '../../common/shown-values.js';
import { fieldOf, titleInMember } from '../../forms/members.js';
import { meaningsOfAliases } from '../../forms/terms.js';
import { tickList } from '../tick-list.js';
import { distributionBoxes } from './distribution-boxes.js';
import { inputBoxes, textIn } from './input-boxes.js';
import { NOT_SET } from './input-state.js';

/** @typedef {import('../../common/api.js').Input} Input */
/** @typedef {import('./input-state.js').Entry} Entry */

const KINDS = [NOT_SET, 'fixed', 'list', 'range', 'uncertain'];

const SCALES = [
  ['linear', 'even'],
  ['log', 'log'],
];

/** What an input comes to when nothing gives it. @type {(input: Input, entry: Entry) => string} */
function whenNotSet(input, entry) {
  if (input.default != null) return `Default: ${shownValue(input, input.default)}`;
  if (entry.isExample && entry.kind !== NOT_SET) return 'Its example is left out of a study with a budget';
  return input.required ? 'Needed, here or in the cases' : 'Optional';
}

/** @type {(input: Input, entry: Entry) => HTMLElement[]} */
function fixedBoxes(input, { fixed }) {
  const boxes = inputBoxes(input, fixed);
  if (input.type !== 'word') return [boxes.wide('value')];

  const meaning = element('p', { class: 'help whole' });
  function explain() {
    const term = input.terms.find(each => each.name === fixed.value);
    meaning.textContent = term ? `${term.meaning}.` : '';
  }

  explain();
  return [boxes.wide('value', titledOptions(input.terms), explain), meaning];
}

/** @type {(input: Input, entry: Entry) => HTMLElement[]} */
function listBoxes(input, { list, ticked }) {
  if (input.type === 'word') return [tickList(input.terms, ticked)];
  const help = element('p', { class: 'help whole' }, 'A range may be among them: 10 to 30 step 5');
  return [inputBoxes(input, list).wide('values'), help];
}

/** @type {(input: Input, entry: Entry) => HTMLElement[]} */
function rangeBoxes(input, { range }) {
  const { labelled } = inputBoxes(input, range);
  const ends = ['from', 'to', 'step'].map(key => labelled(key));
  return [...ends, labelled('count', 'or count'), labelled('scale', 'scale', SCALES)];
}

/**
 * @param {import('../../common/api.js').Model} model
 * @param {Input} input
 * @param {Entry} entry
 * @param {import('./distribution-state.js').Families} families
 * @param {() => {kind: string, source?: string}} inUse Its kind, which the rest of the form bears on, and the table
 *   that gives it, if one does.
 * @returns {import('../../forms/topics.js').Row & {refresh: () => void}}
 */
export function inputRow(model, input, entry, families, inUse) {
  const parts = element('div', { class: 'parts' });
  const otherwise = element('p', { class: 'quiet' });
  const mark = element('span', { class: 'example' }, 'example');
  const offered = KINDS.filter(name => name !== 'range' || input.type !== 'word');
  const kind = picker(plainOptions(offered), inUse().kind, {
    name: input.name,
    'aria-label': `${input.title}: how it varies`,
    oninput() {
      entry[inUse().source ? 'kindBesideTable' : 'kind'] = kind.value;
      draw();
    },
  });

  /** @type {Record<string, () => import('../../common/dom.js').Child[]>} */
  const boxesOf = {
    [NOT_SET]: () => [otherwise],
    fixed: () => fixedBoxes(input, entry),
    list: () => listBoxes(input, entry),
    range: () => rangeBoxes(input, entry),
    uncertain: () => distributionBoxes(input, entry.uncertain, families, redraw),
  };
  const draw = () => fill(parts, boxesOf[kind.value]());

  /** @param {string} key The control that had the focus. */
  function redraw(key) {
    draw();
    const controls = [...parts.querySelectorAll('select'), ...parts.querySelectorAll('input')];
    controls.find(each => each.name === `${input.name}.${key}`)?.focus();
  }

  function refresh() {
    const now = inUse();
    otherwise.textContent = now.source ?? whenNotSet(input, entry);
    kind.options[0].text = now.source ? 'from table' : 'not set';
    mark.hidden = !entry.isExample || now.kind !== 'fixed';
    if (kind.value === now.kind) return;
    kind.value = now.kind;
    draw();
  }

  function summary() {
    const title = titleInMember(model, input) ?? input.title;
    const { kind, source } = inUse();
    if (source) return `${title}: from table`;
    if (![NOT_SET, 'fixed'].includes(kind)) return `${title}: ${kind}`;
    const typed = textIn(entry.fixed, 'value');
    if (kind === 'fixed' && !input.words.includes(typed)) return `${title}: ${typed}`;
    const value = kind === 'fixed' ? typed : input.default;
    return value == null ? undefined : `${title}: ${shownValue(input, value).toLowerCase()}`;
  }

  draw();
  refresh();
  const row = element(
    'div',
    {
      class: 'input-row',
      role: 'group',
      'aria-label': input.title,
      'data-title': input.title,
      'data-field': fieldOf(model, input.name),
      oninput: () => (entry.isExample = false),
    },
    element(
      'div',
      {},
      element('strong', {}, input.label),
      mark,
      element('code', {}, input.name),
      element('p', { class: 'help' }, `${input.meaning}.`, meaningsOfAliases(input)),
    ),
    kind,
    parts,
    element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
  );
  return { row, summary, refresh, isSet: () => inUse().kind !== NOT_SET };
}
