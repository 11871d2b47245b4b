// All that was typed for one input in the builder, under every way in which it may vary, and the one that is in use.

import { unmarkedValue } from '../../common/shown-values.js';
import { typedList } from '../../forms/value-list.js';
import { isMapping, namesFile, textOf } from '../../forms/written.js';
import { fileUseOf } from '../files/file-state.js';
import { distributionOf, writtenDistribution } from './distribution-state.js';
import { textIn, typedOf, writtenKeys } from './input-boxes.js';

/** @typedef {import('../../common/api.js').Input} Input */
/** @typedef {import('./distribution-state.js').Families} Families */
/** @typedef {import('./input-boxes.js').Typed} Typed */

/**
 * @typedef {object} Entry
 * @property {string} kind
 * @property {string} [kindBesideTable] The kind while a table gives the input. A constant then fills the table's gaps.
 * @property {boolean} [isExample] Whether it has the value that the form began with.
 * @property {Typed} fixed
 * @property {Typed} list
 * @property {string[]} ticked The list of an input that takes words.
 * @property {Typed} range
 * @property {Typed} uncertain
 * @property {import('../files/file-state.js').FileUse} [file] Past observations, which take the place of any kind.
 */

export const NOT_SET = 'not_set';

/** @type {(value: unknown) => string} */
function kindOf(value) {
  if (value == null) return NOT_SET;
  if (Array.isArray(value)) return 'list';
  if (!isMapping(value)) return 'fixed';
  return 'distribution' in value ? 'uncertain' : 'range';
}

/** Not set, with the example ready under each kind. @type {(input: Input, families: Families) => Entry} */
export function blankEntry(input, families) {
  const value = unmarkedValue(input, input.example);
  const ticked = input.words.slice(0, 2);
  const values = input.type === 'word' ? ticked.join(', ') : value;
  const uncertain = distributionOf(input, { values }, families);
  return { kind: NOT_SET, fixed: { value }, list: { values }, ticked, range: {}, uncertain };
}

/**
 * Makes an entry say what a study does. Its other kinds keep what was typed in them.
 * @type {(entry: Entry, input: Input, value: any, families: Families) => string} Gives the kind that now has it.
 */
export function takeValue(entry, input, value, families) {
  const kind = namesFile(value) ? NOT_SET : kindOf(value);
  entry.file = namesFile(value) ? fileUseOf(value, entry.file) : undefined;
  if (kind === 'fixed') {
    const fixed = typedOf(input, { value });
    entry.isExample &&= fixed.value === entry.fixed.value;
    entry.fixed = fixed;
  } else if (kind !== NOT_SET) {
    entry.isExample = false;
  }
  if (kind === 'list' && input.type === 'word') entry.ticked = value.map(textOf);
  if (kind === 'list') entry.list = typedOf(input, { values: value });
  if (kind === 'range') entry.range = typedOf(input, value);
  if (kind === 'uncertain') {
    entry.uncertain = { values: entry.list.values, ...distributionOf(input, value, families) };
  }
  return kind;
}

/** @type {(input: Input, entry: Entry, kind: string, families: Families) => unknown} */
export function writtenValue(input, entry, kind, families) {
  if (entry.file) return entry.file.reference;
  switch (kind) {
    case 'fixed':
      return textIn(entry.fixed, 'value');
    case 'list':
      return input.type === 'word' ? entry.ticked : typedList(textIn(entry.list, 'values'));
    case 'range':
      return writtenKeys(entry.range, ['from', 'to', 'step', 'count', 'scale']);
    case 'uncertain':
      return writtenDistribution(entry.uncertain, families);
    default:
      return undefined;
  }
}
