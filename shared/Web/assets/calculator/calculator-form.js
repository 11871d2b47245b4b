// A calculator's fields, grouped as its model declares.

import { capitalised, words } from '../common/dom.js';
import { currencyBox } from '../forms/currency-box.js';
import { memberList } from '../forms/member-list.js';
import {
  fieldOf,
  flattened,
  modelOf,
  nested,
  statedPolicy,
  withMemberAdded,
  withMemberRemoved,
} from '../forms/members.js';
import { seriesBox } from '../forms/series-box.js';
import { topicParts } from '../forms/topics.js';
import { calculatorField } from './calculator-field.js';

/** @typedef {import('../common/api.js').Definition} Definition */

/**
 * @param {Definition} study
 * @param {import('../forms/members.js').SizedCatalogue} known
 * @param {(study: Definition) => void} resize Told the study with a member more or fewer.
 * @returns {{parts: HTMLElement[], read: () => Definition}}
 */
export function calculatorForm(study, known, resize) {
  const model = modelOf(known, study);
  const { group, series } = model;
  const flat = flattened(model, study);
  const fields = new Map(model.inputs.map(input => [input.name, newField(input)]));
  const currency = currencyBox(study.currency);
  const values = series && seriesBox(series, study[series.key]);
  const members =
    group &&
    memberList(model, flat[group.key], {
      rowOf: name => fields.get(name),
      add: () => resize(withMemberAdded(known, read())),
      remove: position => resize(withMemberRemoved(known, read(), position)),
    });

  /** @param {import('../common/api.js').Input} input */
  function newField(input) {
    const path = fieldOf(model, input.name);

    // A member's box is headed by the member, so its fields need only their keys.
    const label = path.startsWith('inputs.') ? undefined : capitalised(words(path.split('.')[1]));
    const isDecided = input.type === 'word' && [...model.chosen, model.compared].includes(input.name);
    return calculatorField(input, flat.inputs[input.name], { path, label, isDecided });
  }

  /** @returns {Definition} */
  function read() {
    /** @type {Record<string, any>} */
    const lists = {};
    if (group) lists[group.key] = members?.read();
    if (series) lists[series.key] = values?.read();
    const given = [...fields].map(([name, field]) => [name, field.read()]);
    const inputs = { ...statedPolicy(model), ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
    return nested(model, { model: model.name, currency: currency.read(), ...lists, inputs });
  }

  const topics = topicParts(model, name => fields.get(name), currency.row);
  return { parts: [...(members?.parts ?? []), ...(values?.parts ?? []), ...topics], read };
}
