// The builder's boxes for a distribution through three or more percentiles: a percent and a value for each.

import { button, element } from '../../common/dom.js';
import { inputBoxes } from './input-boxes.js';

const USUAL_PERCENTS = ['10', '50', '90'];

/** @type {(key: string) => string | undefined} */
export const percentOf = key => (key === 'median' ? '50' : /^p([^a-z]*)$/.exec(key)?.[1].trim());

/** @type {(percent: string) => string} */
export const percentileKey = percent => `p${percent.replace('%', '')}`;

/**
 * @param {import('../../common/api.js').Input} input
 * @param {Record<string, any>} entry What the study has, if anything.
 * @param {(key: string) => void} redraw Told which box should have the focus once a row has come or gone.
 * @returns {{draw: () => HTMLElement[], read: () => Record<string, string>}}
 */
export function percentileRows(input, entry, redraw) {
  const given = Object.keys(entry).filter(key => percentOf(key) !== undefined);
  const keys = given.length >= USUAL_PERCENTS.length ? given : USUAL_PERCENTS.map(percentileKey);
  let count = keys.length;
  const content = keys.flatMap((key, index) => [
    [`percentile ${index + 1}`, percentOf(key)],
    [`value ${index + 1}`, entry[key] ?? ''],
  ]);
  const boxes = inputBoxes(input, Object.fromEntries(content));
  const numbers = () => Array.from({ length: count }, (_, index) => index + 1);

  /** @type {(label: string, change: number) => HTMLButtonElement} */
  function resizer(label, change) {
    const made = button(label, () => {
      // The form reads itself on this event, which has to leave the button before it is drawn away.
      count += change;
      made.dispatchEvent(new Event('input', { bubbles: true }));
      redraw(`percentile ${count}`);
    });
    return made;
  }

  /** @type {(number: number) => HTMLElement} */
  const row = number =>
    element(
      'div',
      { class: 'parts whole' },
      boxes.labelled(`percentile ${number}`, 'percentile'),
      boxes.labelled(`value ${number}`, 'value'),
    );

  const draw = () => [
    ...numbers().map(row),
    element(
      'div',
      { class: 'controls whole' },
      resizer('Add a percentile', 1),
      count > USUAL_PERCENTS.length && resizer('Remove the last', -1),
    ),
  ];

  function read() {
    /** @type {Record<string, string>} */
    const percentiles = {};
    for (const number of numbers()) {
      const percent = boxes.text(`percentile ${number}`);
      const value = boxes.text(`value ${number}`);
      let key = percentileKey(percent);

      // A percent that is typed twice must reach the server twice, to be refused.
      while (key in percentiles) key += ' ';
      if (percent || value) percentiles[key] = value;
    }
    return percentiles;
  }

  return { draw, read };
}
