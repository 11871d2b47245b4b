// Numbers in order, such as a study's deliveries, typed or pasted from a spreadsheet. Only the server parts and
// reads them.

import { element } from '../common/dom.js';
import { bound, exampleMark } from './controls.js';
import { hasLogs, hasRegions } from './so-far.js';
import { listOf, textOf } from './written.js';

/** @typedef {{text: string, isExample?: boolean}} TypedSeries */

// Enough to show a short series whole, without pushing the rest of the form away.
const ROWS = 6;

/** @type {(written: unknown) => TypedSeries} */
export function seriesOf(written) {
  const lines = listOf(written).map(value => listOf(value).map(textOf).join('\t'));
  return { text: lines.join('\n') };
}

/**
 * An empty line at the start is an empty period, so only the end is trimmed.
 * @type {(typed: TypedSeries) => string | undefined}
 */
export const writtenSeries = typed => typed.text.trimEnd() || undefined;

/**
 * @param {import('../common/api.js').Series} series
 * @param {TypedSeries} typed
 * @param {import('../common/api.js').Model} model
 * @returns {HTMLElement[]}
 */
export function seriesBox({ key, each }, typed, model) {
  const box = element('textarea', {
    rows: ROWS,
    name: key,
    spellcheck: 'false',
    'aria-label': each.title,
    'aria-describedby': `${key}-help ${key}-mistake`,
  });
  const help = `${each.meaning}, a line for each. You can paste a column from a spreadsheet, without its heading.`;
  const mayBeUnderWay = hasLogs(model) && !hasRegions(model);
  const start = mayBeUnderWay && ' With a date under “As of”, they start then, and the first must be in hand.';
  return [
    element('h2', {}, each.title),
    element('p', { class: 'quiet', id: `${key}-help` }, help, start),
    element(
      'div',
      { 'data-field': key, 'data-title': each.title },
      exampleMark(typed, box),
      bound(box, typed, 'text'),
      element('p', { class: 'mistake', id: `${key}-mistake`, 'aria-live': 'polite' }),
    ),
  ];
}
