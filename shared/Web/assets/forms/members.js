// Inputs that repeat for each member of a list, as for each of a study's tiers.

import { catalogue, json } from '../common/api.js';
import { isMapping } from './yaml.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Group} Group */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {Awaited<ReturnType<typeof catalogue>> & {sizes: Model[]}} SizedCatalogue */

/** @type {Model[] | undefined} */
let sizes;

/** The catalogue, and each model that has a group with every number of members. @returns {Promise<SizedCatalogue>} */
export async function sizedCatalogue() {
  const known = await catalogue();
  sizes ??= /** @type {Model[]} */ (await json('/app/sizes'));
  return { ...known, sizes };
}

/** The model with the inputs that this study has. @type {(known: SizedCatalogue, study: Definition) => Model} */
export function modelOf(known, study) {
  const template = known.models.find(each => each.name === study.model) ?? known.models[0];
  const count = template.group && study[template.group.key]?.length;
  return known.sizes.find(each => each.name === template.name && each.group?.members.length === count) ?? template;
}

/** Where the server reports an input's mistakes. @type {(model: Model, name: string) => string} */
export function fieldOf({ group }, name) {
  for (const [position, member] of (group?.members ?? []).entries()) {
    const key = Object.keys(member.fields).find(each => member.fields[each] === name);
    if (key) return `${group?.key}[${position}].${key}`;
  }
  return `inputs.${name}`;
}

/**
 * The study with every input under `inputs`, and only names in its members.
 * @type {(model: Model, study: Definition) => Definition}
 */
export function flattened({ group }, study) {
  if (!group || !Array.isArray(study[group.key])) return study;
  const listed = group.members.map((_, position) => study[group.key][position] ?? {});
  const given = group.members.flatMap((member, position) =>
    Object.entries(member.fields).map(([key, name]) => [name, listed[position][key]]),
  );
  return {
    ...study,
    [group.key]: listed.map(member => ({ name: member.name })),
    inputs: {
      ...Object.fromEntries(given.filter(([, value]) => value != null)),
      ...(isMapping(study.inputs) ? study.inputs : {}),
    },
  };
}

/** Undoes `flattened`, as a study file is best read. @type {(model: Model, study: Definition) => Definition} */
export function nested({ group }, study) {
  if (!group) return study;
  const inputs = { ...study.inputs };
  const members = group.members.map((member, position) => {
    /** @type {Record<string, any>} */
    const entries = { name: study[group.key]?.[position]?.name || undefined };
    for (const [key, name] of Object.entries(member.fields)) {
      entries[key] = inputs[name];
      delete inputs[name];
    }
    return entries;
  });
  return { ...study, [group.key]: members, inputs };
}

/** A model's example members and series, by their keys. @type {(model: Model) => Record<string, any>} */
export function exampleLists({ group, series }) {
  /** @type {Record<string, any>} */
  const lists = {};
  if (group) lists[group.key] = group.members.map(member => ({ name: member.example_name }));
  if (series) lists[series.key] = series.example;
  return lists;
}

/**
 * The study with a last member more. Inputs that only now exist start at their examples.
 * @type {(known: SizedCatalogue, study: Definition) => Definition}
 */
export function withMemberAdded(known, study) {
  const smaller = modelOf(known, study);
  const { key } = /** @type {Group} */ (smaller.group);
  const flat = flattened(smaller, study);
  const grown = { ...flat, [key]: [...flat[key], {}] };
  const larger = modelOf(known, grown);
  const added = larger.inputs.filter(input => !smaller.inputs.some(old => old.name === input.name));
  const examples = added
    .filter(input => input.in_starter && input.default == null)
    .map(input => [input.name, input.example]);
  return nested(larger, { ...grown, inputs: { ...flat.inputs, ...Object.fromEntries(examples) } });
}

/** Those after it move up. @type {(known: SizedCatalogue, study: Definition, position: number) => Definition} */
export function withMemberRemoved(known, study, position) {
  const larger = modelOf(known, study);
  const { key } = /** @type {Group} */ (larger.group);
  const whole = nested(larger, flattened(larger, study));
  const shrunk = { ...whole, [key]: whole[key].toSpliced(position, 1) };
  const smaller = modelOf(known, shrunk);
  return nested(smaller, flattened(smaller, shrunk));
}

/**
 * The default of the input that a model compares. A form shows it, so it counts as chosen, and the server need not
 * warn of values that only other choices use.
 * @type {(model: import('../common/api.js').Model) => Record<string, any>}
 */
export function statedPolicy({ inputs, compared }) {
  const input = inputs.find(each => each.name === compared);
  return input?.default == null ? {} : { [input.name]: input.default };
}
