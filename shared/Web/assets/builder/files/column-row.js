// The lists from which an input's column is picked, with any others to add or take away, and its multiplier.

import { button, element, fill, livePicker } from '../../common/dom.js';
import { isMapping } from '../../forms/written.js';
import { columnOptions } from './table-preview.js';

/**
 * Where an input comes from. It is changed in place.
 * @typedef {{column: string, others: {sign: string, column: string}[], times?: string}} Source
 */

const SIGNS = [
  ['sum', 'plus'],
  ['less', 'less'],
];

/**
 * @param {any} written A heading, `{column, times}` or `{sum, less, times}`, as a study has it.
 * @param {string} [found] The column that the server takes the input from, under the name that the lists use.
 * @returns {Source}
 */
export function sourceOf(written, found) {
  const entry = isMapping(written) ? written : { column: written };
  const terms = isMapping(entry.column) ? entry.column : entry;
  const [first, ...others] = SIGNS.flatMap(([sign]) =>
    [terms[sign] ?? []].flat().map(column => ({ sign, column: String(column) })),
  );
  return { column: first?.column ?? found ?? entry.column ?? '', others, times: entry.times };
}

/** What a study has in place of a heading. @type {(source: Source) => any} */
export function writtenColumn({ column, others }) {
  const picked = others.filter(term => term.column);
  if (!column || picked.length === 0) return column || undefined;

  /** @type {(sign: string) => string[]} */
  const columnsOf = sign => picked.filter(term => term.sign === sign).map(term => term.column);
  const less = columnsOf('less');
  return { sum: [column, ...columnsOf('sum')], less: less.length > 0 ? less : undefined };
}

/** The same, with its multiplier. @type {(source: Source) => unknown} */
export function writtenSource(source) {
  const column = writtenColumn(source);
  return column && source.times ? { column, times: source.times } : column;
}

/**
 * @param {string} title
 * @param {boolean} isNumber
 * @param {import('./table-preview.js').Preview} preview
 * @param {Source} source
 * @param {(isPicked?: boolean) => void} changed Told whether the column itself has changed.
 * @param {() => void} [makeUncertain] If each case may have a distribution.
 * @returns {HTMLElement}
 */
export function columnRow(title, isNumber, preview, source, changed, makeUncertain) {
  const options = columnOptions(preview.columns);
  const times = element('input', {
    value: source.times ?? '',
    placeholder: '× 1',
    'aria-label': `${title}: multiply by`,
    autocomplete: 'off',
    oninput() {
      source.times = times.value.trim() || undefined;
      changed();
    },
  });
  const terms = element('div');
  const adder = button('Add or subtract a column', addTerm, 'link');
  adder.ariaLabel = `Add or subtract a column for ${title}`;

  const ranger = makeUncertain && button('It is the low end of a range', makeUncertain, 'link');
  if (ranger) ranger.ariaLabel = `It is the low end of a range for ${title}`;
  const more = element('div', { class: 'terms' }, terms, ranger, adder);

  function draw() {
    times.hidden = more.hidden = !isNumber || !source.column;
    fill(terms, source.others.map(termRow));
  }

  function addTerm() {
    source.others.push({ sign: 'sum', column: '' });
    draw();
    terms.lastElementChild?.querySelector('select')?.focus();
  }

  /** @type {(term: Source['others'][number], index: number) => HTMLElement} */
  function termRow(term, index) {
    const label = `${title}: term ${index + 2}`;

    /** @type {(part: 'sign' | 'column') => (value: string) => void} */
    const set = part => value => {
      term[part] = value;
      changed();
    };

    const remover = button('Remove', () => {
      source.others.splice(index, 1);
      draw();
      adder.focus();
      changed();
    });
    remover.ariaLabel = `${label}, remove`;
    return element(
      'div',
      { class: 'term' },
      livePicker(SIGNS, term.sign, set('sign'), `${label}, sign`),
      livePicker([['', 'Pick a column'], ...options], term.column, set('column'), `${label}, heading`),
      remover,
    );
  }

  /** @param {string} column */
  function pick(column) {
    // A multiplier belongs to its column's unit.
    if (source.column) {
      source.times = undefined;
      times.value = '';
    }
    source.column = column;
    draw();
    changed(true);
  }

  draw();
  const list = livePicker([['', 'Not from the file'], ...options], source.column, pick, `${title}: column`);
  return element('div', {}, element('div', { class: 'column' }, element('span', {}, title), list, times), more);
}
