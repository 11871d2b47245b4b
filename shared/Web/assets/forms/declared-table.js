// A table that a model declares, such as its suppliers. It is folded away while it is empty and need not be given.

import { capitalised, element, words } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { prose, titlesOf } from '../common/prose.js';
import { asOfBox } from './calendar-boxes.js';
import { gridOf } from './grid/grid-state.js';
import { hasLogs, hasRegions, isOfSoFar } from './so-far.js';

/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../common/api.js').DeclaredTable} DeclaredTable */

/** The names of the columns that a new grid starts with. @type {(columns: DeclaredTable['columns']) => string[]} */
export const usualColumns = columns => columns.filter(each => each.required || each.in_starter).map(each => each.name);

/** @type {(table: DeclaredTable) => import('./grid/grid-state.js').Grid | undefined} */
export const exampleGrid = ({ example, columns }) =>
  example.length > 0 ? { ...gridOf(example, columns), isExample: true } : undefined;

/** What its rows are called in a sentence. @type {(table: {key: string, is_log?: boolean}) => string} */
export const rowsCalled = ({ key, is_log: isLog }) => (isLog ? `doses ${key}` : key);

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
  const hasAsOf = table === dated && !hasLogs(model);
  const isLikely = (isOfSoFar(table) && hasRegions(model)) || ((hasAsOf || table.is_log) && form.asOf !== '');
  const isOpen = isGiven || table.required || isLikely;
  const mistake = element('p', { class: 'mistake', 'aria-live': 'polite' });
  return fold(
    { heading: capitalised(words(rowsCalled(table))), hint: table.required || table.is_log ? '' : 'Optional', isOpen },
    element('p', { class: 'quiet' }, prose(`${table.meaning}.`, titlesOf(model))),
    hasAsOf && element('div', { class: 'as-of' }, asOfBox(form)),
    ...parts,
    !isGiven && element('div', { 'data-field': table.key, 'data-title': `The ${rowsCalled(table)}` }, mistake),
  );
}
