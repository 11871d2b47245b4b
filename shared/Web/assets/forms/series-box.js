// Numbers in order, such as a study's deliveries, typed or pasted from a spreadsheet. Only the server parts and
// reads them.

import { element } from '../common/dom.js';

// Enough to show a short series whole, without pushing the rest of the form away.
const ROWS = 6;

/**
 * @param {import('../common/api.js').Series} series
 * @param {any} initial What the study has under the series' key.
 * @returns {{parts: HTMLElement[], read: () => string | undefined}}
 */
export function seriesBox(series, initial) {
  const { key, each } = series;
  const box = element('textarea', {
    rows: ROWS,
    name: key,
    spellcheck: 'false',
    'aria-label': each.title,
    'aria-describedby': `${key}-help ${key}-mistake`,
  });
  box.value = [initial ?? []]
    .flat()
    .map(value => [value].flat().join('\t'))
    .join('\n');

  // An empty line at the start is an empty period, so only the end is trimmed.
  const read = () => box.value.trimEnd() || undefined;
  const help = `${each.meaning}, a line for each. You can paste a column from a spreadsheet, without its heading.`;
  return {
    parts: [
      element('h2', {}, each.title),
      element('p', { class: 'quiet', id: `${key}-help` }, help),
      element(
        'div',
        { 'data-field': key, 'data-title': each.title },
        box,
        element('p', { class: 'mistake', id: `${key}-mistake`, 'aria-live': 'polite' }),
      ),
    ],
    read,
  };
}
