// @ts-check
// A file of a study in the builder: its upload, a preview, and the lists that say what is taken from it.

import { conditionRows } from './condition-rows.js';
import { button, counted, element, fill, livePicker } from './dom.js';
import { columnOptions, numberQuestion, previewTable } from './table-preview.js';
import { foldedRows } from './topics.js';
import { isMapping } from './yaml.js';

/** @typedef {import('./table-preview.js').Preview} Preview */

/**
 * @typedef {object} FileUse
 * @property {string} key The study's key that uses the file.
 * @property {string} [field] Where mistakes are reported, if not under the key.
 * @property {string} title
 * @property {string} help
 * @property {any} value What the study has under the key.
 * @property {import('./api.js').Input[]} [inputs] Those that a table may give. Left out where one column is wanted.
 * @property {string[]} [seldomSet] The names of those whose lists are folded away.
 * @property {(name: string) => string} titleOf For whatever a column may give.
 * @property {boolean} isUploaded
 * @property {(file: File) => unknown} upload
 * @property {() => void} remove
 * @property {(taken?: string) => void} changed Told the input that a column has just been picked for.
 */

const DECIMALS = [
  ['', 'As the file shows'],
  ['point', 'Point, as in 1,234.5'],
  ['comma', 'Comma, as in 1.234,5'],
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

/** @type {(value: any) => boolean} */
export const namesFile = value => isMapping(value) && 'file' in value;

/** @type {(label: string, upload: (file: File) => unknown) => HTMLElement} */
export function uploadBox(label, upload) {
  const box = element('input', {
    type: 'file',
    accept: '.csv,.tsv,.txt,.xlsx',
    onchange: () => box.files?.[0] && upload(box.files[0]),
  });
  return element('label', {}, label, box);
}

/**
 * @param {FileUse} use
 * @returns {{key: string, section: HTMLElement, read: () => any, show: (preview?: Preview) => void}}
 */
export function fileSection(use) {
  const { key, field, title, help, value, inputs, seldomSet = [], titleOf } = use;
  const { isUploaded, upload, remove, changed } = use;
  const written = Array.isArray(value) ? value : value?.rows;

  const mapping = written ? {} : (value ?? {});

  /** The mapping that the study gets. @type {Record<string, any>} */
  const reference = typeof value === 'string' ? { file: value } : structuredClone(mapping);
  const missing = element('div');
  const question = element('div');
  const table = element('div');
  const controls = element('div');

  /** The sheet and headings that the controls were drawn for. */
  let drawnFor = '';

  function read() {
    if (written || !value) return value;
    const isNameAlone = Object.entries(reference).every(([name, part]) => name === 'file' || part === undefined);
    return inputs && isNameAlone ? reference.file : reference;
  }

  /** @type {(name: string) => (setting: any) => void} */
  const set = name => setting => {
    reference[name] = setting || undefined;
    changed();
  };

  /** @param {Preview} [preview] */
  function show(preview) {
    const isMissing = reference.file && !isUploaded && !preview;
    fill(missing, isMissing && uploadBox(`Upload ${reference.file}`, upload));
    fill(question, preview?.question && numberQuestion(preview.question, answer));
    fill(table, preview ? previewTable(title, preview, titleOf) : []);

    // Drawn only for new columns, so that a box is not taken away while it is being typed in.
    const shape = JSON.stringify([preview?.sheet, preview?.columns.map(column => column.name)]);
    if (shape === drawnFor) return;
    drawnFor = shape;
    fill(controls, preview ? drawControls(preview) : []);
  }

  /** @param {string} decimal */
  function answer(decimal) {
    drawnFor = '';
    set('decimal')(decimal);
  }

  /** @type {(preview: Preview) => HTMLElement[]} */
  function drawControls(preview) {
    const skip = element('input', {
      type: 'checkbox',
      checked: reference.incomplete === 'skip',
      oninput: () => set('incomplete')(skip.checked && 'skip'),
    });
    return [
      element('h3', {}, 'Columns'),
      inputs ? tableColumns(preview, inputs) : oneColumn(preview),
      element('h3', {}, 'Rows'),
      element('div', { class: 'ticks' }, element('label', {}, skip, 'Leave out incomplete rows')),
      rowFilters(preview),
      element('h3', {}, 'Reading the file'),
      element(
        'div',
        { class: 'fields' },
        preview.sheet === null ? encodingChoice() : sheetChoice(preview),
        element('label', {}, 'Decimal mark', livePicker(DECIMALS, reference.decimal ?? '', set('decimal'))),
      ),
    ];
  }

  /** @type {(preview: Preview) => HTMLElement} */
  function rowFilters(preview) {
    const columns = columnOptions(preview.columns).map(([name, title]) => ({ name, title }));
    const rows = conditionRows(columns, 'Filter', where => set('where')(where.length > 0 && where));
    rows.show([reference.where ?? []].flat().map(String));
    return element('div', {}, rows.list, element('div', { class: 'toolbar' }, button('Keep only some rows', rows.add)));
  }

  const encodingChoice = () =>
    element('label', {}, 'Encoding', livePicker(ENCODINGS, reference.encoding ?? '', set('encoding')));

  /** @type {(preview: Preview) => HTMLElement} */
  function sheetChoice({ sheets, sheet }) {
    const options = sheets.map(name => [name, name]);
    return element('label', {}, 'Sheet', livePicker(options, sheet ?? '', set('sheet')));
  }

  /** @type {(preview: Preview) => HTMLElement} */
  function oneColumn(preview) {
    const source = { column: columnGiving(preview, key) ?? reference.column ?? '', times: reference.times };
    const row = columnRow(titleOf(key), true, preview, source, () => {
      reference.column = source.column || undefined;
      set('times')(source.times);
    });
    return row;
  }

  /** @type {(preview: Preview, inputs: import('./api.js').Input[]) => HTMLElement} */
  function tableColumns(preview, inputs) {
    const names = [...(key === 'cases' ? ['label'] : []), ...inputs.map(input => input.name)];
    const sources = names.map(name => {
      const listed = reference.use?.[name];
      const source = isMapping(listed) ? listed : { column: listed };
      return { column: columnGiving(preview, name) ?? source.column ?? '', times: source.times };
    });

    /** @param {string} [taken] */
    function write(taken) {
      const used = sources.map((source, i) => [names[i], source.times ? { ...source } : source.column]);
      const picked = used.filter((_, i) => sources[i].column);
      reference.use = picked.length > 0 ? Object.fromEntries(picked) : undefined;
      changed(taken);
    }

    const rows = names.map((name, i) => {
      const isNumber = inputs.some(input => input.name === name && input.type !== 'word');
      const source = sources[i];
      const row = columnRow(titleOf(name), isNumber, preview, source, () => write(source.column ? name : undefined));
      return { name, row, summary: () => (source.column ? `${titleOf(name)}: ${source.column}` : undefined) };
    });
    const main = rows.filter(({ name }) => !seldomSet.includes(name));
    const more = rows.filter(({ name }) => seldomSet.includes(name));
    return element(
      'div',
      {},
      main.map(({ row }) => row),
      foldedRows(more),
    );
  }

  const name = written ? counted(written.length, 'row') : (reference.file ?? 'The uploaded file');
  const section = element(
    'section',
    { class: 'file', 'aria-label': title },
    element('h2', {}, title),
    element('p', { class: 'quiet' }, help),
    value
      ? element(
          'div',
          { class: 'toolbar' },
          element('strong', {}, name),
          button(`Remove the ${inputs ? key : 'file'}`, remove),
        )
      : uploadBox('A CSV, TSV or Excel file', upload),
    missing,
    element(
      'div',
      { 'data-field': field ?? key, 'data-title': 'The file' },
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    ),
    question,
    table,
    controls,
  );
  show();
  return { key, section, read, show };
}

/** @type {(preview: Preview, name: string) => string | undefined} */
export const columnGiving = (preview, name) => preview.columns.find(column => column.gives.includes(name))?.name;

/**
 * The list from which an input's column is picked, with its multiplier.
 * @param {string} title
 * @param {boolean} isNumber
 * @param {Preview} preview
 * @param {{column: string, times?: string}} source Changed in place.
 * @param {() => void} changed
 * @returns {HTMLElement}
 */
function columnRow(title, isNumber, preview, source, changed) {
  const times = element('input', {
    value: source.times ?? '',
    placeholder: '× 1',
    hidden: !isNumber || !source.column,
    'aria-label': `${title}: multiply by`,
    autocomplete: 'off',
    oninput() {
      source.times = times.value.trim() || undefined;
      changed();
    },
  });

  /** @param {string} column */
  function pick(column) {
    source.column = column;
    times.hidden = !isNumber || !column;
    changed();
  }

  const options = [['', 'Not from the file'], ...columnOptions(preview.columns)];
  return element(
    'div',
    { class: 'column' },
    element('span', {}, title),
    livePicker(options, source.column, pick, `${title}: column`),
    times,
  );
}
