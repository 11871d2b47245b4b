// All that was typed in a calculator, and the study that it comes to.

import { typedValue } from '../common/shown-values.js';
import { exampleGrid } from '../forms/declared-table.js';
import { writtenTable } from '../forms/grid/grid-state.js';
import { byKey, entryOf, exampleForm, writtenInputs } from '../forms/members.js';
import { writtenSeries } from '../forms/series-box.js';
import { startsWithExample } from '../forms/topics.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../forms/grid/grid-state.js').Grid} Grid */

/**
 * The value and the estimates are both kept, whichever are in use.
 * @typedef {{value: string, isExample?: boolean, isUnsure?: boolean, hasMiddle?: boolean, low?: string,
 *   middle?: string, high?: string}} Field
 * @typedef {import('../forms/members.js').Form<Field> & {grids?: Record<string, Grid | undefined>}} Calculation
 */

// Enough draws to settle a plan to about three digits.
const DRAWS_FOR_A_PLAN = 1024;

// Options meet the same draws, so fewer tell them apart, and each draw is run once for every option.
const DRAWS_FOR_A_COMPARISON = 128;

/** @type {(template: Model) => Calculation} */
export const exampleCalculation = template => ({
  ...exampleForm(template),
  asOf: template.example_as_of ?? '',
  grids: byKey(template.tables, exampleGrid),
});

/** @type {(model: Model, input: Input) => Field} */
function exampleField(model, input) {
  const hasExample = startsWithExample(model, input) && input.example !== String(input.default);
  return hasExample ? { value: typedValue(input, input.example), isExample: true } : { value: '' };
}

/** @type {(model: Model, form: Calculation, input: Input) => Field} */
export const fieldFor = (model, form, input) => entryOf(model, form, input, () => exampleField(model, input));

/** Lowest first, and none while it is sure. @type {(input: Input, field: Field) => string[]} */
export function estimatesOf(input, { isUnsure, hasMiddle, low = '', middle = '', high = '' }) {
  if (!isUnsure || input.type === 'word') return [];
  return (hasMiddle ? [low, middle, high] : [low, high]).map(text => text.trim());
}

/** @type {(model: Model, form: Calculation) => boolean} */
export const isAnyUnsure = (model, form) => model.inputs.some(input => fieldFor(model, form, input).isUnsure);

/** @type {(model: Model, input: Input, field: Field) => string | undefined} */
export function sureValue(model, input, field) {
  const value = field.value.trim();

  // The form shows the policy, so it counts as chosen, and the server need not warn of what only others use.
  if (input.name === model.compared) return value || String(input.default);
  return value === '' || value === input.default ? undefined : value;
}

/** @type {(input: Input, field: Field) => Record<string, unknown>} */
function unsureValue(input, field) {
  if (input.type === 'word') return { distribution: 'choice', values: input.words };
  const [low, ...higher] = estimatesOf(input, field);
  if (!field.hasMiddle) return { distribution: 'uniform', min: low, max: higher[0] };
  return { distribution: 'percentiles', p10: low, p50: higher[0], p90: higher[1] };
}

/** @type {(model: Model, form: Calculation) => import('../common/api.js').Definition} */
export function studyOf(model, form) {
  const isSampled = isAnyUnsure(model, form);

  /** @param {Input} input */
  function valueOf(input) {
    if (isSampled && input.name === model.compared) return input.words;
    const field = fieldFor(model, form, input);
    return field.isUnsure ? unsureValue(input, field) : sureValue(model, input, field);
  }

  const { groups, inputs } = writtenInputs(model, form, valueOf);
  const samples = model.compared ? DRAWS_FOR_A_COMPARISON : DRAWS_FOR_A_PLAN;
  return {
    model: model.name,
    currency: form.currency.trim() || undefined,
    ...groups,
    ...byKey(model.all_series, ({ key }) => writtenSeries(form.series[key])),
    inputs,
    as_of: form.asOf.trim() || undefined,
    period: (form.asOf.trim() && form.period) || undefined,
    ...writtenTables(model, form),
    sampling: isSampled ? { design: 'sobol', samples } : undefined,
  };
}

/** @type {(model: Model, form: Calculation) => Record<string, unknown>} */
export const writtenTables = (model, { grids = {} }) =>
  byKey(model.tables, ({ key, columns }) => grids[key] && writtenTable(grids[key], columns));

/** The names of the inputs and series that nobody has changed. @type {(model: Model, form: Calculation) => string[]} */
export function examplesIn(model, form) {
  const untouched = model.inputs.filter(input => {
    const field = fieldFor(model, form, input);
    return field.isExample && !field.isUnsure;
  });
  return [...untouched.map(input => input.name), ...Object.keys(form.series).filter(key => form.series[key].isExample)];
}

/**
 * Whether it is a word that the answer picks, so that nobody need be sure of it.
 * @type {(model: Model, input: Input) => boolean}
 */
export const isDecided = (model, input) =>
  input.type === 'word' && [...model.chosen, model.compared].includes(input.name);
