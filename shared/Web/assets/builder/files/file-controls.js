// The builder's controls for which rows of a file are taken, how they add up, and how the file is read.

import { conditionRows } from '../../common/condition-rows.js';
import { button, element, livePicker } from '../../common/dom.js';
import { columnOptions } from './table-preview.js';

/** @typedef {import('./table-preview.js').Preview} Preview */

const DECIMALS = [
  ['', 'As the file shows'],
  ['point', 'Point, as in 1,234.5'],
  ['comma', 'Comma, as in 1.234,5'],
];

const DATE_ORDERS = [
  ['', 'As the file shows'],
  ['day_first', 'Day first, as in 30/06/2021'],
  ['month_first', 'Month first, as in 06/30/2021'],
];

const ENCODINGS = [
  ['', 'Unicode or Western'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1256', 'Arabic'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
];

const ROW_RULES = [
  ['', 'Warn me'],
  ['skip', 'Leave them out'],
  ['keep', 'Use them'],
];

const RUNNING_TOTALS = [
  ['', 'Not said'],
  ['false', 'For that date alone'],
  ['true', 'The total so far'],
];

/**
 * @param {Preview} preview
 * @param {Record<string, any>} reference What the study has beside `file`.
 * @param {(name: string, setting: any) => void} set An empty setting removes the key.
 * @returns {{log: () => HTMLElement, runningTotal: () => HTMLElement, rows: () => HTMLElement[],
 *   reading: () => HTMLElement}}
 */
export function fileControls(preview, reference, set) {
  const columns = columnOptions(preview.columns);

  /** @type {(label: string, name: string, options: string[][], chosen?: string | null) => HTMLElement} */
  const choice = (label, name, options, chosen = String(reference[name] ?? '')) =>
    element(
      'label',
      {},
      label,
      livePicker(options, chosen ?? '', picked => set(name, picked)),
    );

  function log() {
    const region = choice('Own total for each', 'region', [
      ['', 'Not said'],
      ['none', 'One total for all rows'],
      ...columns,
    ]);
    const showRegion = () => (region.hidden = !reference.region && String(reference.running_total) !== 'true');
    showRegion();
    return element(
      'div',
      { class: 'fields', onchange: showRegion },
      choice('Add the rows up by', 'date', [['', 'Nothing: a row is a period'], ...columns]),
      choice('Each number is', 'running_total', RUNNING_TOTALS),
      region,
    );
  }

  /** For a log whose dates and names are among its columns. */
  const runningTotal = () =>
    element('div', { class: 'fields' }, choice('Each number is', 'running_total', RUNNING_TOTALS));

  function rows() {
    const skip = element('input', {
      type: 'checkbox',
      checked: reference.incomplete === 'skip',
      oninput: () => set('incomplete', skip.checked ? 'skip' : ''),
    });
    const titled = columns.map(([name, title]) => ({ name, title }));
    const filters = conditionRows(titled, 'Filter', where => set('where', where.length > 0 ? where : ''));
    filters.show([reference.where ?? []].flat().map(String));
    return [
      element(
        'div',
        { class: 'fields' },
        choice('Totals and averages', 'totals', ROW_RULES),
        (preview.has_hidden_rows || reference.hidden) && choice('Hidden rows', 'hidden', ROW_RULES),
      ),
      element('div', { class: 'ticks' }, element('label', {}, skip, 'Leave out incomplete rows')),
      filters.list,
      element('div', { class: 'toolbar' }, button('Keep only some rows', filters.add)),
    ];
  }

  function reading() {
    const range = element('input', {
      name: 'range',
      value: reference.range ?? '',
      placeholder: 'All, or such as A1:D40',
      autocomplete: 'off',
      oninput: () => set('range', range.value.trim()),
    });
    const sheets = preview.sheets.map(name => [name, name]);
    const tables = [['', 'None: the whole sheet'], ...preview.tables.map(name => [name, name])];
    return element(
      'div',
      { class: 'fields' },
      preview.sheet === null
        ? choice('Encoding', 'encoding', ENCODINGS)
        : choice('Sheet', 'sheet', sheets, preview.sheet),
      (preview.tables.length > 0 || reference.table) && choice('Excel table', 'table', tables),
      element('label', {}, 'Cells to read', range),
      choice('Decimal mark', 'decimal', DECIMALS),
      choice('Order in dates', 'date_order', DATE_ORDERS),
    );
  }

  return { log, runningTotal, rows, reading };
}
