// A table of a study that is typed, or pasted from a spreadsheet. A list over each column says what it holds.

import { button, counted, element, fill, livePicker, titledOptions } from '../../common/dom.js';
import { prose } from '../../common/prose.js';
import { isWithin } from '../mistakes.js';
import { isEmptyColumn, mappingIn, nameColumn, removeColumn, usedRows } from './grid-state.js';
import { pasteInto } from './paste.js';
import { isAmbiguous, respelt } from './pasted-numbers.js';
import { pastedRows } from './pasted-rows.js';

/** @typedef {import('../../common/api.js').Mistake} Mistake */

/**
 * @typedef {object} Table
 * @property {string} key Where a study has it: `cases`.
 * @property {string} [noun] What its rows are called, if not by the key.
 * @property {import('./grid-state.js').Field[]} fields What its columns may hold.
 */

// Thousands of boxes would make every key slow.
const ROWS_SHOWN = 50;

// A wrong column is wrong in every row.
const MISTAKES_SHOWN = 5;

// As in `cases[2]`, `cases[2].doses`, `cases.rows[2][1] (doses)` and `given.first[2]`.
const PLACE_OF_MISTAKE = /^\w+(?:\.rows|\.(\w+))?\[(\d+)\](?:\.(\w+)|\[\d+\] \((\w+)\))?/;

/** How far each key moves the keyboard down. @type {Record<string, number>} */
const STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

/**
 * @param {Table} table
 * @param {import('./grid-state.js').Grid} grid
 * @param {import('../editor.js').Edits} edits
 * @param {() => unknown} forget Takes the grid out of the form's state.
 */
export function tableGrid({ key, fields, noun = key }, grid, edits, forget) {
  const { columns, rows } = grid;
  const first = Math.max(0, Math.min(grid.firstShown ?? 0, pageOf(rows.length - 1)));
  const shown = rows.slice(first, first + ROWS_SHOWN);
  const complaints = element('ul', { class: 'mistake', id: `${key}-mistakes`, 'aria-live': 'polite' });
  const unplaced = element('div');
  const doubt = element('div');
  const mark = element('span', { class: 'example', hidden: !grid.isExample }, 'example');

  /** @param {number} column */
  const fieldAt = column => fields.find(field => field.name === columns[column].name);

  /** @param {number} column */
  const titleAt = column => fieldAt(column)?.title ?? `Column ${column + 1}`;

  /**
   * The page may have been drawn again, so it is looked up afresh.
   * @type {(row: number, column: number) => HTMLElement | null}
   */
  const boxAt = (row, column) => document.querySelector(`[data-cell="${key} ${row} ${column}"]`);

  /** Adds the row, or turns to its page, if need be. @type {(row: number, column: number) => void} */
  function moveTo(row, column) {
    if (!boxAt(row, column)) {
      edits.reshape(() => {
        rows[row] ??= [''];
        grid.firstShown = pageOf(row);
      });
    }
    boxAt(row, column)?.focus();
  }

  /** @type {(text: string, row: number, column: number) => void} */
  function paste(text, row, column) {
    const pasted = structuredClone(grid);

    // What the paste did not cover would pass for the user's own.
    if (grid.isExample) Object.assign(pasted, { rows: [], isExample: false });
    const corner = { row: grid.isExample ? 0 : row, column };
    const { count, hasHeadings, hasDecimalCommas } = pasteInto(pasted, fields, pastedRows(text), corner);
    const headings = hasHeadings ? ' under their headings' : '';
    const commas = hasDecimalCommas ? ' Commas were read as decimal marks.' : '';
    edits.undoably(`Pasted ${counted(count, 'row')}${headings}.${commas}`, () => Object.assign(grid, pasted));
    boxAt(corner.row, column)?.focus();
  }

  /** @type {(row: number, column: number) => HTMLElement} */
  function cellBox(row, column) {
    const cell = rows[row][column] ?? '';
    const box = element('input', {
      value: cell,
      class: mappingIn(cell) ? 'long' : fieldAt(column)?.type,
      placeholder: fieldAt(column)?.type === 'date' ? 'yyyy-mm-dd' : null,
      autocomplete: 'off',
      'data-cell': `${key} ${row} ${column}`,
      'aria-label': `Row ${row + 1} of the ${noun}: ${titleAt(column)}`,
      oninput() {
        rows[row][column] = box.value;
        grid.isExample = false;
        mark.hidden = true;
        showQuestions();
      },
      onpaste(/** @type {ClipboardEvent} */ event) {
        const text = event.clipboardData?.getData('text/plain') ?? '';
        if (!/[\t\r\n]/.test(text)) return;
        event.preventDefault();
        paste(text, row, column);
      },
      onkeydown(/** @type {KeyboardEvent} */ event) {
        const next = row + STEPS[event.key];
        const last = event.key === 'Enter' ? rows.length : rows.length - 1;
        if (event.isComposing || !(next >= 0 && next <= last)) return;
        event.preventDefault();
        moveTo(next, column);
      },
    });
    return element('td', { class: columns[column].name ? null : 'unused' }, box);
  }

  /** @type {(what: string, remove: () => void) => HTMLElement} */
  function remover(what, remove) {
    const made = button('×', () => edits.undoably(`Removed ${what} of the ${noun}.`, remove), 'remove');
    made.ariaLabel = made.title = `Remove ${what} of the ${noun}`;
    return made;
  }

  /** @param {number} column */
  function headingCell(column) {
    const { name, heading } = columns[column];
    const hasValues = !isEmptyColumn(grid, column);
    const taken = columns.filter((_, at) => at !== column && !(hasValues && isEmptyColumn(grid, at)));
    const free = fields.filter(field => field.name === name || !taken.some(other => other.name === field.name));
    const list = livePicker(
      [['', 'Not used'], ...titledOptions(free)],
      name,
      picked => edits.reshape(() => nameColumn(grid, column, picked)),
      `Column ${column + 1} of the ${noun} holds`,
    );
    const title = element('span', { 'aria-hidden': 'true' }, fieldAt(column)?.label ?? list.selectedOptions[0].text);
    const remove = remover(`column ${column + 1}`, () => removeColumn(grid, column));
    return element(
      'th',
      { scope: 'col' },
      element('div', {}, element('div', { class: 'holds' }, title, list), columns.length > 1 && remove),
      heading !== titleAt(column) && heading && element('span', { class: 'help' }, heading),
    );
  }

  /** @param {number} row */
  const line = row =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, String(row + 1)),
      columns.map((_, column) => cellBox(row, column)),
      element('td', {}, rows.length > 1 && remover(`row ${row + 1}`, () => rows.splice(row, 1))),
    );

  /** The numbers that a paste left in doubt. */
  function doubtful() {
    const numeric = [...columns.keys()].filter(column => grid.hasDoubt && fieldAt(column)?.type !== 'text');
    const places = numeric.flatMap(column => rows.map(cells => ({ cells, column, text: cells[column] ?? '' })));
    return places.filter(({ text }) => isAmbiguous(text));
  }

  /** @param {string} example */
  function doubtBox(example) {
    /** To those who write fifty thousand as 50.000, that alone would not say fifty. @param {string} text */
    function withSize(text) {
      const fraction = /\d+\.\d+/.exec(text)?.[0];
      return fraction ? `${text} (about ${Math.round(Number(fraction))})` : text;
    }

    /** @param {import('./pasted-numbers.js').Mark} mark */
    const answer = mark =>
      button(withSize(respelt(example, mark)), () =>
        edits.undoably(`Numbers like ${example} were written out.`, () => {
          for (const { cells, column, text } of doubtful()) cells[column] = respelt(text, mark);
          grid.hasDoubt = false;
        }),
      );
    const question = element(
      'p',
      {},
      `What does ${example} mean? The other numbers like it will be read the same way.`,
    );
    return element('div', { class: 'notice question to-mend' }, question, answer('.'), answer(','));
  }

  function showQuestions() {
    const idle = [...columns.keys()].filter(at => !columns[at].name && !isEmptyColumn(grid, at));
    const names = idle.map(column => (columns[column].heading ? `“${columns[column].heading}”` : titleAt(column)));
    const advice = `Not used: ${names.join(', ')}. Pick what each holds from the list over it, or remove it.`;
    fill(unplaced, idle.length > 0 && element('p', { class: 'warning' }, advice));
    const [example] = doubtful();
    fill(doubt, example && doubtBox(example.text));
  }

  /** @type {(mistakes: Mistake[], titles?: Map<string, string>) => Mistake[]} Gives back those of none of its rows. */
  function showMistakes(mistakes, titles) {
    const own = mistakes.filter(({ field }) => isWithin(field, key) && PLACE_OF_MISTAKE.test(field));
    const used = usedRows(grid);
    for (const box of table.querySelectorAll('input')) box.ariaInvalid = null;
    const items = own.map(({ field, message }) => {
      const [, list, index, ...names] = PLACE_OF_MISTAKE.exec(field) ?? [];
      const named = list ?? names.find(Boolean);
      const row = used[Number(index)];
      const about = fields.find(({ name }) => name === named);
      const column = columns.findIndex(({ name }) => name === named);
      boxAt(row, column)?.setAttribute('aria-invalid', 'true');
      const subject = about ? `Row ${row + 1}, ${about.title}` : `Row ${row + 1}`;
      const link = button(subject, () => moveTo(row, about ? columnFor(about.name) : Math.max(0, column)), 'link');
      return element('li', {}, link, ' ', prose(message, titles));
    });
    const more = items.length - MISTAKES_SHOWN;
    fill(complaints, items.slice(0, MISTAKES_SHOWN), more > 0 && element('li', {}, `And ${more} more.`));
    return mistakes.filter(mistake => !own.includes(mistake));
  }

  /** Adds it if need be, since a mistake may be that it is missing. @param {string} name */
  function columnFor(name) {
    if (!columns.some(column => column.name === name)) edits.reshape(() => columns.push({ name }));
    return columns.findIndex(column => column.name === name);
  }

  function addColumn() {
    edits.reshape(() => columns.push({ name: '' }));
    boxAt(first, 0)?.closest('table')?.querySelectorAll('select')[columns.length - 1].focus();
  }

  /** @type {(label: string, row: number) => HTMLElement} */
  function pageButton(label, row) {
    const made = button(label, () => moveTo(row, 0));
    made.disabled = row < 0 || row >= rows.length;
    return made;
  }

  const headings = columns.map((_, column) => headingCell(column));
  const table = element(
    'table',
    {},
    element('thead', {}, element('tr', {}, element('th', { scope: 'col' }, 'Row'), headings, element('td'))),
    element(
      'tbody',
      {},
      shown.map((_, offset) => line(first + offset)),
    ),
  );
  const pages = rows.length > ROWS_SHOWN && [
    pageButton('Earlier rows', first - ROWS_SHOWN),
    pageButton('Later rows', first + ROWS_SHOWN),
    element('span', { class: 'help' }, `${first + 1} to ${first + shown.length} of ${counted(rows.length, 'row')}`),
  ];
  showQuestions();
  const parts = [
    element('p', { class: 'quiet' }, 'Type, or paste cells from a spreadsheet, with their headings or without.', mark),
    element('div', { class: 'scroll grid', role: 'group', 'aria-label': `The ${noun}` }, table),
    complaints,
    element(
      'div',
      { 'data-field': key, 'data-title': 'The table' },
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    ),
    doubt,
    unplaced,
    element(
      'div',
      { class: 'controls' },
      button('Add a row', () => moveTo(rows.length, 0)),
      button('Add a column', addColumn),
      pages,
      button(`Remove the ${noun}`, () => edits.undoably(`The ${noun} were removed.`, forget)),
    ),
  ];

  // While it is in doubt, a pasted number may be a thousand times too small.
  return { parts, showMistakes, isInDoubt: () => doubt.hasChildNodes() };
}

/**
 * A button that starts a grid.
 * @type {(label: string, key: string, edits: import('../editor.js').Edits, add: () => unknown) => HTMLElement}
 */
export function gridStarter(label, key, edits, add) {
  function start() {
    edits.reshape(add);
    const cell = document.querySelector(`[data-cell^="${key} "]`);
    if (cell instanceof HTMLElement) cell.focus();
  }

  return element('div', { class: 'controls' }, button(label, start));
}

/** The first row of the page that a row is on. @type {(row: number) => number} */
const pageOf = row => row - (row % ROWS_SHOWN);
