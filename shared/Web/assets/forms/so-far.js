// The part of a form for a campaign under way: its dates, its regions, and its logs of doses received and given.

import { element } from '../common/dom.js';
import { asOfBox, periodBox } from './calendar-boxes.js';

/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../common/api.js').DeclaredTable} DeclaredTable */

/** @type {(model: Model) => boolean} */
export const hasLogs = model => model.tables.some(table => table.is_log);

/** Its whole question is then about now, and not only once a campaign has begun. @type {(model: Model) => boolean} */
export const hasRegions = model => model.tables.some(table => table.lists_regions);

/** @type {(table: DeclaredTable) => boolean} */
export const isOfSoFar = table => table.is_log || table.lists_regions;

/**
 * @param {Model} model
 * @param {{asOf: string, period?: string}} form
 * @param {(table: DeclaredTable) => HTMLElement} foldOf
 * @param {HTMLElement} [moreDates]
 * @returns {HTMLElement[]}
 */
export function soFarParts(model, form, foldOf, moreDates) {
  const opening = hasRegions(model) ? 'Give' : 'To replan a campaign that is under way, give';
  const help = `${opening} the first day of the period to plan, and the counts before it. Later rows are left out.`;
  return [
    element('h2', {}, 'So far'),
    element('p', { class: 'quiet' }, help),
    element('div', { class: 'fields dates' }, asOfBox(form), periodBox(form), moreDates),
    element('div', { class: 'folds' }, model.tables.filter(isOfSoFar).map(foldOf)),
  ];
}
