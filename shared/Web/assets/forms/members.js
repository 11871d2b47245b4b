// Where a form keeps each input. A member of a group, such as a tier, keeps its own, which so move up and down with it.

import { catalogue, json } from '../common/api.js';
import { capitalised, words } from '../common/dom.js';
import { seriesOf } from './series-box.js';
import { listOf, mappingOf } from './written.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Group} Group */
/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {Awaited<ReturnType<typeof catalogue>> & {sizes: Model[]}} SizedCatalogue */

/**
 * @template Entry
 * @typedef {{name: string, inputs: Record<string, Entry>}} Member
 */

/**
 * What the states of a calculator and of the builder have in common. An entry is all that was typed for an input.
 * @template Entry
 * @typedef {object} Form
 * @property {string} model
 * @property {Record<string, Entry>} inputs
 * @property {Record<string, Member<Entry>[]>} groups
 * @property {Record<string, import('./series-box.js').TypedSeries>} series
 * @property {string} currency
 * @property {string} asOf
 * @property {string} [period]
 */

/** @type {Model[] | undefined} */
let sizes;

/** The catalogue, and each model that has groups with every number of members. @returns {Promise<SizedCatalogue>} */
export async function sizedCatalogue() {
  const known = await catalogue();
  sizes ??= /** @type {Model[]} */ (await json('/app/sizes'));
  return { ...known, sizes };
}

/** @type {(known: SizedCatalogue, name: string) => Model} */
export const templateOf = ({ models }, name) => models.find(each => each.name === name) ?? models[0];

/** With the inputs of this form's members. @type {(known: SizedCatalogue, form: Form<unknown>) => Model} */
export function modelOf(known, form) {
  /** @param {Group} group */
  const fits = ({ key, members }) => members.length === form.groups[key].length;
  return known.sizes.find(each => each.name === form.model && each.groups.every(fits)) ?? templateOf(known, form.model);
}

/**
 * A member for each of a model's groups, series or tables.
 * @type {<P extends {key: string}, V>(parts: P[], valueOf: (part: P) => V) => Record<string, V>}
 */
export const byKey = (parts, valueOf) => Object.fromEntries(parts.map(part => [part.key, valueOf(part)]));

/** A form with a model's example members and series, and no entries yet. @type {<E>(template: Model) => Form<E>} */
export const exampleForm = template => ({
  model: template.name,
  inputs: {},
  groups: byKey(template.groups, group => group.members.map(member => ({ name: member.example_name, inputs: {} }))),
  series: byKey(template.all_series, series => ({ ...seriesOf(series.example), isExample: true })),
  currency: '',
  asOf: '',
});

/**
 * Members with these names, within the number that a group allows. Each takes over the entries of an older one.
 * @type {<E>(group: Group, names: string[], older?: Member<E>[]) => Member<E>[]}
 */
export function membersCalled({ fewest, most }, names, older = []) {
  const length = Math.min(Math.max(names.length, fewest), most);
  return Array.from({ length }, (_, at) => ({ name: names[at] ?? '', inputs: older[at]?.inputs ?? {} }));
}

/** @type {(model: Model, name: string) => {group: string, position: number, key: string} | undefined} */
function memberWith({ groups }, name) {
  for (const group of groups) {
    for (const [position, { fields }] of group.members.entries()) {
      const key = Object.keys(fields).find(each => fields[each] === name);
      if (key) return { group: group.key, position, key };
    }
  }
  return undefined;
}

/** Where the server reports an input's mistakes. @type {(model: Model, name: string) => string} */
export function fieldOf(model, name) {
  const at = memberWith(model, name);
  return at ? `${at.group}[${at.position}].${at.key}` : `inputs.${name}`;
}

/** A member's box is headed by the member. @type {(model: Model, input: Input) => string | undefined} */
export function titleInMember(model, input) {
  const at = memberWith(model, input.name);
  return at && capitalised(words(at.key));
}

/** @type {<E>(model: Model, form: Form<E>, input: Input, fresh: () => E) => E} */
export function entryOf(model, form, input, fresh) {
  const at = memberWith(model, input.name);
  const { inputs } = at ? form.groups[at.group][at.position] : form;
  return (inputs[at?.key ?? input.name] ??= fresh());
}

/**
 * A member's input may be in either of two places.
 * @type {(model: Model, study: Definition, input: Input) => unknown}
 */
export function givenIn(model, study, input) {
  const at = memberWith(model, input.name);
  return mappingOf(study.inputs)[input.name] ?? (at && mappingOf(listOf(study[at.group])[at.position])[at.key]);
}

/**
 * The groups by their keys, and the other inputs, as a study has them.
 * @param {Model} model
 * @param {Form<unknown>} form
 * @param {(input: Input) => unknown} valueOf
 */
export function writtenInputs(model, form, valueOf) {
  const values = new Map(model.inputs.map(input => [input.name, valueOf(input)]));
  const groups = byKey(model.groups, group =>
    group.members.map(({ fields }, position) => ({
      name: form.groups[group.key][position].name.trim() || undefined,
      ...Object.fromEntries(Object.entries(fields).map(([key, name]) => [key, values.get(name)])),
    })),
  );
  const others = [...values].filter(([name, value]) => value !== undefined && !memberWith(model, name));
  return { groups, inputs: Object.fromEntries(others) };
}
