// A file of a study in the builder: its upload, a preview, and the lists that say what is taken from it.

import { button, counted, element, fill } from '../../common/dom.js';
import { foldedRows } from '../../forms/topics.js';
import { isMapping } from '../../forms/yaml.js';
import { columnRow, sourceOf, writtenColumn } from './column-row.js';
import { fileControls } from './file-controls.js';
import { doubtBox, previewTable, valuesRead } from './table-preview.js';

/** @typedef {import('./column-row.js').Source} Source */
/** @typedef {import('./table-preview.js').Preview} Preview */

/**
 * @typedef {object} FileUse
 * @property {string} key The study's key that uses the file.
 * @property {string} [field] Where mistakes are reported, if not under the key.
 * @property {string} title
 * @property {string} help
 * @property {any} value What the study has under the key.
 * @property {import('../../common/api.js').Input[]} [inputs] Those that a table may give, if it is a table.
 * @property {string[]} [seldomSet] The names of those whose lists are folded away.
 * @property {HTMLElement} [calendar] The study's boxes for its periods, if the file gives a value for each.
 * @property {(name: string) => string} titleOf For whatever a column may give.
 * @property {boolean} isUploaded
 * @property {(file: File) => unknown} upload
 * @property {() => void} remove
 * @property {(taken?: string) => void} changed Told the input that a column has just been picked for.
 */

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
  const { key, field, title, help, value, inputs, seldomSet = [], calendar, titleOf } = use;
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

  /** @type {(name: string, setting: any) => void} */
  function set(name, setting) {
    const isTruth = name === 'running_total' && setting !== '';
    reference[name] = isTruth ? setting === 'true' : setting || undefined;

    // Each of these says which cells to read, and so takes the place of the others.
    const replaced = setting && ['sheet', 'range', 'table'].includes(name) ? ['range', 'table'] : [];
    for (const other of replaced.filter(other => other !== name && reference[other])) {
      reference[other] = undefined;
      drawnFor = '';
    }
    changed();
  }

  /** @param {Preview} [preview] */
  function show(preview) {
    const isMissing = reference.file && !isUploaded && !preview;
    fill(missing, isMissing && uploadBox(`Upload ${reference.file}`, upload));
    fill(
      question,
      preview?.doubts.map(doubt => doubtBox(doubt, choice => settle(choice, preview))),
    );
    fill(table, preview ? [...previewTable(title, preview, titleOf), valuesRead(preview, titleOf)] : []);

    // Drawn only for new columns, so that a box is not taken away while it is being typed in.
    const shape = JSON.stringify([preview?.sheet, preview?.columns.map(column => column.name)]);
    if (shape === drawnFor) return;
    drawnFor = shape;
    const typing = controls.querySelector('[name=range]:focus');
    fill(controls, preview ? drawControls(preview) : []);

    // A range changes the columns as it is typed.
    if (typing instanceof HTMLInputElement) {
      controls.querySelector('[name=range]')?.replaceWith(typing);
      typing.focus();
    }
  }

  /** @type {(choice: import('./table-preview.js').Settlement, preview: Preview) => void} */
  function settle({ key: name, value: setting, input }, preview) {
    drawnFor = '';
    if (input && inputs) {
      const sources = sourcesOf(preview, inputs);
      sources[input].times = setting;
      writeUse(sources);
    } else {
      const isOneMore = ['where', 'region'].includes(name) && reference[name];
      set(name, isOneMore ? [reference[name], setting].flat() : setting);
    }
  }

  /** @type {(preview: Preview) => (HTMLElement | undefined)[]} */
  function drawControls(preview) {
    const { log, rows, reading } = fileControls(preview, reference, set);
    return [
      element('h3', {}, 'Columns'),
      inputs ? tableColumns(preview, inputs) : oneColumn(preview),
      calendar && log(),
      element('h3', {}, 'Rows'),
      ...rows(),
      element('h3', {}, 'Reading the file'),
      reading(),
    ];
  }

  /** @type {(preview: Preview) => HTMLElement} */
  function oneColumn(preview) {
    const source = sourceOf(reference, columnGiving(preview, key));
    return columnRow(titleOf(key), true, preview, source, () => {
      reference.column = writtenColumn(source);
      set('times', source.times);
    });
  }

  /** @type {(preview: Preview, inputs: import('../../common/api.js').Input[]) => Record<string, Source>} */
  function sourcesOf(preview, inputs) {
    const names = [...(key === 'cases' ? ['label'] : []), ...inputs.map(input => input.name)];
    return Object.fromEntries(names.map(name => [name, sourceOf(reference.use?.[name], columnGiving(preview, name))]));
  }

  /** @type {(sources: Record<string, Source>, taken?: string) => void} */
  function writeUse(sources, taken) {
    const picked = Object.entries(sources).filter(([, source]) => source.column);
    const entries = picked.map(([name, source]) => {
      const column = writtenColumn(source);
      return [name, source.times ? { column, times: source.times } : column];
    });
    reference.use = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    changed(taken);
  }

  /** @type {(preview: Preview, inputs: import('../../common/api.js').Input[]) => HTMLElement} */
  function tableColumns(preview, inputs) {
    const sources = sourcesOf(preview, inputs);
    const rows = Object.entries(sources).map(([name, source]) => {
      const isNumber = inputs.some(input => input.name === name && input.type !== 'word');
      const write = () => writeUse(sources, source.column ? name : undefined);
      const row = columnRow(titleOf(name), isNumber, preview, source, write);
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
    calendar,
    controls,
  );
  show();
  return { key, section, read, show };
}

/** @type {(preview: Preview, name: string) => string | undefined} */
export const columnGiving = (preview, name) => preview.columns.find(column => column.gives.includes(name))?.name;
