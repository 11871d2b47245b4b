// The text in the boxes of an uncertain input, for every family, and the distribution that it comes to.

import { textIn, typedOf, writtenKeys } from './input-boxes.js';

/** @typedef {import('../../common/api.js').Family} Family */
/** @typedef {import('../../common/api.js').Input} Input */
/** @typedef {import('./input-boxes.js').Typed} Typed */
/** @typedef {Record<string, Family>} Families */

export const TWO_PERCENTILES = 'two percentiles';
export const USUAL_PERCENTS = ['10', '50', '90'];
const WORD_FAMILIES = ['choice', 'observed'];

/** @type {(key: string) => string | undefined} */
const percentOf = key => (key === 'median' ? '50' : /^p([^a-z]*)$/.exec(key)?.[1].trim());

/** @type {(keys: string[]) => string} */
const formName = keys => keys.join(' and ');

/** @type {(input: Input, families: Families) => string[]} */
export const familiesOf = (input, families) => (input.type === 'word' ? WORD_FAMILIES : Object.keys(families));

/** @type {(family: Family) => string[]} */
export const formsOf = family => [...family.forms.map(formName), ...(family.percentiles ? [TWO_PERCENTILES] : [])];

/**
 * Percentiles have a box for each percent and each value.
 * @type {(input: Input, written: Record<string, any>, families: Families) => Typed}
 */
export function distributionOf(input, written, families) {
  const names = familiesOf(input, families);
  const distribution = names.includes(written.distribution) ? written.distribution : names[0];
  const { forms, percentiles } = families[distribution];
  const given = Object.keys(written).filter(key => percentOf(key) !== undefined);
  const [lower, upper] = percentiles && given.length > 1 ? given : ['p5', 'p95'];
  const several = given.length >= USUAL_PERCENTS.length ? given : USUAL_PERCENTS.map(percent => `p${percent}`);
  const form = forms.find(keys => keys.every(key => key in written)) ?? forms[0];
  const rows = several.flatMap((key, index) => [
    [`percentile ${index + 1}`, percentOf(key)],
    [`value ${index + 1}`, written[key]],
  ]);
  return typedOf(input, {
    ...written,
    distribution,
    form: percentiles && given.length > 1 ? TWO_PERCENTILES : formName(form),
    'lower percentile': percentOf(lower),
    'lower value': written[lower],
    'upper percentile': percentOf(upper),
    'upper value': written[upper],
    'number of percentiles': several.length,
    ...Object.fromEntries(rows),
  });
}

/**
 * The boxes that are in use: the keys of the parameters, and those of each percentile's percent and value.
 * @type {(typed: Typed, families: Families) => {family: Family, form: string, keys: string[], pairs: string[][]}}
 */
export function shapeOf(typed, families) {
  const family = families[textIn(typed, 'distribution')];
  const form = formsOf(family).find(name => name === typed.form) ?? formsOf(family)[0];
  if (form === TWO_PERCENTILES) {
    return { family, form, keys: [], pairs: ['lower', 'upper'].map(end => [`${end} percentile`, `${end} value`]) };
  }
  if (family.more_percentiles) {
    const numbers = Array.from({ length: Number(typed['number of percentiles']) }, (_, index) => index + 1);
    return { family, form, keys: [], pairs: numbers.map(number => [`percentile ${number}`, `value ${number}`]) };
  }
  return { family, form, keys: family.forms.find(keys => formName(keys) === form) ?? [], pairs: [] };
}

/** @type {(typed: Typed, families: Families) => Record<string, unknown>} */
export function writtenDistribution(typed, families) {
  const { family, keys, pairs } = shapeOf(typed, families);

  /** @type {Record<string, string>} */
  const percentiles = {};
  for (const [percent, value] of pairs.map(pair => pair.map(key => textIn(typed, key)))) {
    let key = `p${percent.replace('%', '')}`;

    // A percent that is typed twice must reach the server twice, to be refused.
    while (key in percentiles) key += ' ';
    if (percent || value) percentiles[key] = value;
  }
  return { distribution: typed.distribution, ...percentiles, ...writtenKeys(typed, [...keys, ...family.optional]) };
}
