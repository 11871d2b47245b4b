// Fills the form from typed YAML, and tells whether the form then holds all of it.

import { isWrittenOut } from '../forms/grid/grid-state.js';
import { givenIn, modelOf } from '../forms/members.js';
import { TypedList } from '../forms/value-list.js';
import { isMapping, mappingOf, namesFile } from '../forms/written.js';
import { formOf, studyOf, tablesOf } from './study-state.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../forms/members.js').SizedCatalogue} SizedCatalogue */
/** @typedef {import('./study-state.js').StudyForm} StudyForm */

/**
 * The server's reading: the study as it was written, if it is YAML at all, and as it was checked, if it has no mistake.
 * @typedef {{written?: Definition, definition?: Definition, errors: import('../common/api.js').Mistake[]}} Reading
 */

// A checked study may have these from its files, and the form must not pin them.
const DERIVED_KEYS = ['period', 'starts', 'warnings'];

/** @type {(value: unknown) => string[]} */
function leavesOf(value) {
  if (value == null) return [];
  return typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [String(value).trim()];
}

/** Whether every value that was written is still in its place. @type {(written: unknown, kept: any) => boolean} */
function holds(written, kept) {
  // One box may hold a whole list.
  const isText = typeof kept === 'string' || kept instanceof TypedList;
  if (isText) return leavesOf(written).every(leaf => String(kept).includes(leaf));
  if (Array.isArray(written)) return written.every((item, index) => holds(item, kept?.[index]));
  if (!isMapping(written)) return leavesOf(written).every(leaf => leaf === '' || holds(leaf, leavesOf(kept).join()));

  // In {max: 2,000} the key 000 has no value, and is the rest of a number.
  return Object.entries(written).every(([key, value]) => !/^\d/.test(key) && holds(value, kept?.[key]));
}

/**
 * A checked study has each value in the form's own terms, but a file's values in place of its name.
 * @type {(known: SizedCatalogue, definition: Definition, asWritten: StudyForm) => Definition}
 */
function withItsFiles(known, definition, asWritten) {
  const model = modelOf(known, asWritten);
  const written = studyOf(known, asWritten);
  const tables = tablesOf(model).filter(({ key }) => !isWrittenOut(written[key]));
  const fileKeys = Object.keys(written).filter(key => namesFile(written[key]));
  const keys = [...DERIVED_KEYS, ...fileKeys, ...tables.map(table => table.key)];
  const observed = model.inputs.map(input => [input.name, givenIn(model, written, input)]);
  return {
    ...definition,
    ...Object.fromEntries(keys.map(key => [key, written[key]])),
    inputs: {
      ...mappingOf(definition.inputs),
      ...Object.fromEntries(observed.filter(([, value]) => namesFile(value))),
    },
  };
}

/**
 * @param {SizedCatalogue} known
 * @param {Reading} reading
 * @param {Record<string, StudyForm>} older The forms by model.
 * @returns {{form?: StudyForm, isWhole: boolean}} No form, if the YAML cannot be read or names no model.
 */
export function formOfYaml(known, { written, definition, errors }, older) {
  const study = written ?? definition;
  if (!study || !known.models.some(model => model.name === study.model)) return { isWhole: false };
  const form = formOf(known, study, older[study.model]);
  if (!written) return { form, isWhole: true };

  // Of a key that is given twice, only the last has come this far.
  const hasTwins = errors.some(({ message }) => message.includes('is given twice'));
  if (!hasTwins && holds(written, studyOf(known, form))) return { form, isWhole: true };
  if (!definition) return { form, isWhole: false };
  return { form: formOf(known, withItsFiles(known, definition, form), older[study.model]), isWhole: true };
}
