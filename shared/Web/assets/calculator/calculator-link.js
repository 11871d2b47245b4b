// A calculator's state as the query of its link: `coverage=70%25&outage_mean_days=60+to+300`.

import { flattened, modelOf, nested } from '../forms/members.js';
import { anyOf, estimatesOf, isUnsure, unsureValue } from './calculator-field.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../forms/members.js').SizedCatalogue} SizedCatalogue */

const RANGE = ' to ';
const ANY_WORD = 'any';

/** @type {(known: SizedCatalogue, study: Definition) => string} */
export function toQuery(known, study) {
  const model = modelOf(known, study);
  const { group, series } = model;
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(flattened(model, study).inputs)) query.set(name, textOf(value));
  if (group) {
    for (const member of study[group.key]) query.append(group.key, member.name ?? '');
  }
  if (series && study[series.key]) query.set(series.key, study[series.key]);
  if (study.currency) query.set('currency', study.currency);

  // These need no escaping after a #, and a link is easier to read without it.
  return query.toString().replaceAll('%2C', ',').replaceAll('%3B', ';');
}

/**
 * @param {SizedCatalogue} known
 * @param {import('../common/api.js').Model} template
 * @param {URLSearchParams} query
 * @returns {{study: Definition, unknown: string[]}} With the names in the link that mean nothing here.
 */
export function fromQuery(known, { name, group, series }, query) {
  /** @type {Definition} */
  const study = { model: name, inputs: {}, currency: query.get('currency') ?? undefined };
  if (group) study[group.key] = query.getAll(group.key).map(member => ({ name: member }));
  if (series) study[series.key] = query.get(series.key);

  const model = modelOf(known, study);
  for (const input of model.inputs) {
    const text = query.get(input.name);
    if (text) study.inputs[input.name] = valueOf(input, text);
  }
  const keys = ['currency', group?.key, series?.key, ...model.inputs.map(input => input.name)];
  return { study: nested(model, study), unknown: [...query.keys()].filter(key => !keys.includes(key)) };
}

/** @type {(value: any) => string} */
function textOf(value) {
  if (!isUnsure(value)) return value;
  return value.values ? ANY_WORD : estimatesOf(value).join(RANGE);
}

/** @type {(input: import('../common/api.js').Input, text: string) => any} */
function valueOf(input, text) {
  if (input.type === 'word') return text === ANY_WORD ? anyOf(input) : text;
  const ends = text.split(RANGE);
  return [2, 3].includes(ends.length) ? unsureValue(ends) : text;
}
