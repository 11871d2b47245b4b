// @ts-check
// A calculator's fields, grouped as its model declares.

import { calculatorField } from './calculator-field.js';
import { currencyBox } from './currency-box.js';
import { capitalised, words } from './dom.js';
import { memberList } from './member-list.js';
import { fieldOf, flattened, modelOf, nested, statedPolicy, withMemberAdded, withMemberRemoved } from './members.js';
import { seriesBox } from './series-box.js';
import { topicParts } from './topics.js';

/** @typedef {import('./api.js').Definition} Definition */

/**
 * @param {Definition} study
 * @param {import('./members.js').SizedCatalogue} known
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

  /** @param {import('./api.js').Input} input */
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
