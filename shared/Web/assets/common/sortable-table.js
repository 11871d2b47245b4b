// A table with a row for each region. The server sends every row, and this sorts them, finds some, and shows a page.

import { button, counted, element, fill } from './dom.js';

// Enough for most countries' regions at once. Thousands would take seconds to lay out.
const ROWS_SHOWN = 60;

const byName = new Intl.Collator('en', { numeric: true, sensitivity: 'base' }).compare;

/** Without case or accents. @type {(text: string) => string} */
const plain = text => text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();

/** To be called before the browser next draws the markup. @param {HTMLElement} place */
export function makeTablesSortable(place) {
  for (const box of place.querySelectorAll('.sortable')) makeSortable(/** @type {HTMLElement} */ (box));
}

/**
 * Empty cells come last either way, and equal ones keep their order.
 * @type {(rows: HTMLTableRowElement[], column: number, isNumeric: boolean, sign: number) => HTMLTableRowElement[]}
 */
function sorted(rows, column, isNumeric, sign) {
  const keyed = rows.map(row => {
    const cell = row.cells[column];
    return { row, text: cell.textContent ?? '', value: Number(cell.dataset.value) };
  });
  const [filled, empty] = [false, true].map(wanted =>
    keyed.filter(({ text, value }) => (isNumeric ? Number.isNaN(value) : text === '') === wanted),
  );
  filled.sort((first, second) => sign * (isNumeric ? first.value - second.value : byName(first.text, second.text)));
  return [...filled, ...empty].map(({ row }) => row);
}

/** @param {HTMLElement} box */
function makeSortable(box) {
  const body = box.getElementsByTagName('tbody')[0];
  const headings = [...box.querySelectorAll('thead th')];
  const asSent = [...body.rows];
  const isLong = asSent.length > ROWS_SHOWN;
  const names = new Map(asSent.map(row => [row, plain(row.cells[0].textContent ?? '')]));
  const status = element('span', { class: 'help', 'aria-live': 'polite' });
  const search = element('input', { type: 'search', autocomplete: 'off', oninput: () => show(0) });
  const earlier = button('Earlier rows', () => turn(-ROWS_SHOWN));
  const later = button('Later rows', () => turn(ROWS_SHOWN));
  let rows = asSent;
  let order = '';
  let first = 0;

  /** @param {number} from @param {number} most */
  function show(from, most = ROWS_SHOWN) {
    const wanted = plain(search.value.trim());
    const found = rows.filter(row => names.get(row)?.includes(wanted));
    const shown = found.slice(from, from + most);
    first = from;
    fill(body, shown);
    box.scrollTop = 0;

    // A disabled button would drop the keyboard's focus.
    earlier.ariaDisabled = String(from === 0);
    later.ariaDisabled = String(from + most >= found.length);
    const part = shown.length < found.length ? `${from + 1} to ${from + shown.length} of ` : '';
    const among = wanted ? ` found. The total is of all ${rows.length.toLocaleString('en')}` : '';
    status.textContent = `${isLong ? `${part}${counted(found.length, 'row')}${among}. ` : ''}${order}`;
  }

  /** @param {number} step */
  function turn(step) {
    if ((step < 0 ? earlier : later).ariaDisabled !== 'true') show(first + step);
  }

  /** @type {(heading: Element, column: number) => void} */
  function sortBy(heading, column) {
    const isNumeric = heading.matches('.number');
    const isRising = heading.ariaSort ? heading.ariaSort === 'descending' : !isNumeric;
    for (const each of headings) each.ariaSort = null;
    heading.ariaSort = isRising ? 'ascending' : 'descending';
    rows = sorted(asSent, column, isNumeric, isRising ? 1 : -1);
    const [rising, falling] = isNumeric ? ['lowest first', 'highest first'] : ['A to Z', 'Z to A'];
    order = `Sorted by “${heading.textContent}”, ${isRising ? rising : falling}.`;
    show(0);
  }

  for (const [column, heading] of headings.entries()) {
    if (heading.matches('.picture')) continue;
    const sorter = button(heading.textContent ?? '', () => sortBy(heading, column), 'sorter');
    fill(heading, sorter);
  }
  const finder = element('label', {}, `Find a ${headings[0].textContent?.toLowerCase()}`, search);
  if (isLong) box.parentElement?.querySelector('.sortable + .row-count')?.remove();
  box.before(element('div', { class: 'controls table-controls' }, isLong && [finder, earlier, later], status));
  box.addEventListener('printing', () => show(0, rows.length));
  box.addEventListener('printed', () => show(0));
  show(0);
}

// Paper has no buttons, so it gets every row.
for (const [news, order] of Object.entries({ beforeprint: 'printing', afterprint: 'printed' })) {
  addEventListener(news, () => {
    for (const box of document.querySelectorAll('.sortable')) box.dispatchEvent(new Event(order));
  });
}
