// An uncertain input in the builder: its family, the form in which it is given, and that form's numbers.

import { element, plainOptions } from '../../common/dom.js';
import { wordsToType } from '../../forms/terms.js';
import { inputBoxes, labelOf } from './input-boxes.js';
import { percentileKey, percentileRows, percentOf } from './percentile-rows.js';

/** @typedef {import('../../common/api.js').Family} Family */

const PERCENTILES = 'two percentiles';
const WORD_FAMILIES = ['choice', 'observed'];

/** @type {(keys: string[]) => string} */
const formName = keys => keys.join(' and ');

/** Boxes that stay side by side. @type {(boxes: HTMLElement[]) => HTMLElement} */
const line = boxes => element('div', { class: 'parts whole' }, boxes);

/** @type {(family: Family) => string[]} */
const formsOf = family => [...family.forms.map(formName), ...(family.percentiles ? [PERCENTILES] : [])];

/**
 * A study's entry as the first content of the boxes. Percentiles have a box for each percent and each value.
 * @type {(entry: Record<string, any>, family: Family) => Record<string, any>}
 */
function contentOf(entry, family) {
  const [lower, upper] = Object.keys(entry).filter(percentOf);
  if (!upper || !family.percentiles) {
    const keys = family.forms.find(form => form.every(key => key in entry)) ?? family.forms[0];
    return { ...entry, form: formName(keys) };
  }
  return {
    ...entry,
    form: PERCENTILES,
    'lower percentile': percentOf(lower),
    'lower value': entry[lower],
    'upper percentile': percentOf(upper),
    'upper value': entry[upper],
  };
}

/**
 * @param {import('../../common/api.js').Input} input
 * @param {Record<string, any>} entry What the study has, or what to start from.
 * @param {Record<string, Family>} families
 * @param {(key: string) => void} redraw Told which list has changed the set of boxes.
 * @returns {{draw: () => HTMLElement[], read: () => Record<string, any>}}
 */
export function distributionBoxes(input, entry, families, redraw) {
  const names = input.type === 'word' ? WORD_FAMILIES : Object.keys(families);
  const distribution = names.includes(entry.distribution) ? entry.distribution : names[0];
  const boxes = inputBoxes(input, {
    'lower percentile': 5,
    'upper percentile': 95,
    ...contentOf(entry, families[distribution]),
    distribution,
  });
  const rows = percentileRows(input, entry, redraw);
  const family = () => families[boxes.typed.distribution];
  const form = () => formsOf(family()).find(name => name === boxes.typed.form) ?? formsOf(family())[0];
  const fixedForms = () => (family().more_percentiles ? [] : family().forms);
  const formKeys = () => fixedForms().find(keys => formName(keys) === form()) ?? [];

  function draw() {
    boxes.typed.form = form();
    const forms = formsOf(family());
    const drawn = [boxes.wide('distribution', plainOptions(names), () => redraw('distribution'))];
    if (forms.length > 1) drawn.push(boxes.wide('form', plainOptions(forms), () => redraw('form')));
    if (form() === PERCENTILES) drawn.push(percentileLine('lower'), percentileLine('upper'));
    else if (family().more_percentiles) drawn.push(...rows.draw());
    else drawn.push(line(formKeys().map(key => boxes.labelled(key))));
    const optional = family().optional.map(key => boxes.labelled(key, `${labelOf(key)}, if any`));
    if (optional.length > 0) drawn.push(line(optional));
    if (input.type === 'word') drawn.push(element('p', { class: 'help whole' }, 'Type any of ', wordsToType(input)));
    return drawn;
  }

  /** @param {string} end */
  function percentileLine(end) {
    return line([boxes.labelled(`${end} percentile`, 'percentile'), boxes.labelled(`${end} value`, 'value')]);
  }

  /** @returns {[string, string][]} */
  function percentiles() {
    const ends = form() === PERCENTILES ? ['lower', 'upper'] : [];
    return ends.map(end => [percentileKey(boxes.text(`${end} percentile`)), boxes.text(`${end} value`)]);
  }

  const read = () => ({
    distribution: boxes.typed.distribution,
    ...(family().more_percentiles ? rows.read() : Object.fromEntries(percentiles())),
    ...boxes.read([...formKeys(), ...family().optional]),
  });
  return { draw, read };
}
