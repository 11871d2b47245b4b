// @ts-check
// Numbers in order, such as a study's deliveries, typed or pasted from a spreadsheet.

import { counted, element } from './dom.js';
import { typedValue, writtenValue } from './shown-values.js';

// Enough to show a short series whole, without pushing the rest of the form away.
const ROWS = 6;

// A comma with no space after it may mark thousands, so it is left for the server to read or query.
const BETWEEN_VALUES = /\t|;|,\s/;

/**
 * The values of a pasted column or row, or of a typed list. An empty cell keeps its place, and a line of several cells
 * stays a list, so that the server refuses them and no value moves to another period.
 * @type {(text: string) => (string | string[])[]}
 */
function valuesIn(text) {
  const lines = text.trimEnd().split('\n');
  const rows = lines.map(line => line.trimEnd().replace(/[,;]$/, '').split(BETWEEN_VALUES));
  if (rows.length === 1) return rows[0].map(cell => cell.trim());
  return rows.map(cells => (cells.length > 1 ? cells : cells[0].trim()));
}

/**
 * @param {import('./api.js').Series} series
 * @param {any} initial What the study has under the series' key.
 * @returns {{parts: HTMLElement[], read: () => (string | string[])[] | undefined}}
 */
export function seriesBox(series, initial) {
  const { key, each, step_title: step } = series;
  const box = element('textarea', {
    rows: ROWS,
    name: key,
    spellcheck: 'false',
    'aria-label': each.title,
    'aria-describedby': `${key}-help ${key}-mistake`,
    oninput: showCount,
  });
  box.value = [initial ?? []]
    .flat()
    .map(value => (Array.isArray(value) ? value.join('\t') : typedValue(each, value)))
    .join('\n');
  const count = element('p', { class: 'help' });

  function read() {
    if (!box.value.trim()) return undefined;
    return valuesIn(box.value).map(value => (Array.isArray(value) ? value : writtenValue(each, value)));
  }

  function showCount() {
    count.textContent = counted(read()?.length ?? 0, step);
  }

  showCount();
  const help = `${each.meaning}, a line for each. You can paste a column from a spreadsheet, without its heading.`;
  return {
    parts: [
      element('h2', {}, each.title),
      element('p', { class: 'quiet', id: `${key}-help` }, help),
      element(
        'div',
        { 'data-field': key, 'data-title': each.title },
        box,
        count,
        element('p', { class: 'mistake', id: `${key}-mistake`, 'aria-live': 'polite' }),
      ),
    ],
    read,
  };
}
