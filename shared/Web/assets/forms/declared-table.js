// A table that a model declares, such as its suppliers. It is folded away while it is empty and need not be given.

import { capitalised, element, words } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { prose, titlesOf } from '../common/prose.js';
import { textBox } from './controls.js';

/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../common/api.js').DeclaredTable} DeclaredTable */

/** The names of the columns that a new grid starts with. @type {(columns: DeclaredTable['columns']) => string[]} */
export const usualColumns = columns => columns.filter(each => each.required || each.in_starter).map(each => each.name);

/** @type {(form: {asOf: string}) => HTMLElement} */
const asOfBox = form =>
  element(
    'div',
    { class: 'as-of', 'data-field': 'as_of', 'data-title': '“As of”' },
    element('label', {}, 'As of', textBox(form, 'asOf', { name: 'as_of', placeholder: 'A date, such as 2027-01-31' })),
    element('p', { class: 'mistake', 'aria-live': 'polite' }),
  );

/**
 * @param {Model} model
 * @param {DeclaredTable} table
 * @param {{asOf: string}} form
 * @param {boolean} isGiven
 * @param {HTMLElement[]} parts Its grid or its file, or the controls that start one.
 * @returns {HTMLElement}
 */
export function tableFold(model, table, form, isGiven, parts) {
  const dated = model.takes_as_of && model.tables.find(each => each.columns.some(column => column.type === 'date'));
  const isOpen = isGiven || table.required || (table === dated && form.asOf !== '');
  return fold(
    { heading: capitalised(words(table.key)), hint: table.required ? '' : 'Optional', isOpen },
    element('p', { class: 'quiet' }, prose(`${table.meaning}.`, titlesOf(model))),
    table === dated && asOfBox(form),
    ...parts,
  );
}
