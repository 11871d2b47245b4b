// A file of a study in the builder: its upload, a preview, and the lists that say what is taken from it.

import { button, element, fill } from '../../common/dom.js';
import { foldedRows } from '../../forms/topics.js';
import { textOf } from '../../forms/written.js';
import { columnRow, sourceOf, writtenColumn, writtenSource } from './column-row.js';
import { distributionColumns, distributionOfColumns } from './distribution-columns.js';
import { fileControls } from './file-controls.js';
import { doubtBox, previewTable, valuesRead } from './table-preview.js';

/** @typedef {import('./column-row.js').Source} Source */
/** @typedef {import('./file-state.js').FileUse} FileUse */
/** @typedef {import('./table-preview.js').Preview} Preview */
/** @typedef {import('../../forms/grid/grid-state.js').Field} Field */

/**
 * @typedef {object} FileHost
 * @property {string} key The study's key that uses the file.
 * @property {string} [field] Where mistakes are reported, if not under the key.
 * @property {string} title
 * @property {string} [noun] What a table's rows are called.
 * @property {Field[]} [fields] What a table may give, if it is a table.
 * @property {string[]} [seldomSet] The names of those whose lists are folded away.
 * @property {boolean} [isLog] Whether its rows are added up by period.
 * @property {HTMLElement} [calendar] The study's boxes for its periods.
 * @property {(name: string) => string} titleOf For whatever a column may give.
 * @property {boolean} isUploaded
 * @property {(file: File) => unknown} upload
 * @property {() => void} remove
 * @property {(taken?: string) => void} changed Told the input that a column has just been picked for.
 */

/** So that a form which is drawn again does not wait for the server. @type {WeakMap<FileUse, Preview | undefined>} */
const lastPreviews = new WeakMap();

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
 * @param {FileHost} host
 * @returns {{key: string, parts: HTMLElement[], show: (preview?: Preview, needsColumns?: boolean) => void}}
 */
export function fileSection(use, host) {
  const { key, field, title, fields, seldomSet = [], calendar, titleOf, isUploaded, upload, remove, changed } = host;
  const { reference } = use;
  const nextStep = element('div', { class: 'controls' });
  const question = element('div');
  const table = element('div');
  const controls = element('div');

  /** The sheet and headings that the controls were drawn for. */
  let drawnFor = '';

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

  /** @type {(preview?: Preview, needsColumns?: boolean) => void} */
  function show(preview, needsColumns) {
    lastPreviews.set(use, preview);
    if (preview && fields) {
      use.found = Object.fromEntries(preview.columns.flatMap(({ name, gives }) => gives.map(given => [given, name])));
    }
    fill(nextStep, preview && needsColumns && columnButtons(preview));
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
    if (typing instanceof HTMLInputElement && typing.value.trim() === (reference.range ?? '')) {
      controls.querySelector('[name=range]')?.replaceWith(typing);
      typing.focus();
    }
  }

  /** Some columns may have been found by their names, and be all that is wanted. @param {Preview} preview */
  function columnButtons(preview) {
    const pick = button('Pick the columns', () => controls.querySelector('select')?.focus());
    const isAnyFound = fields && Object.keys(use.found ?? {}).some(name => name !== 'label');
    return [pick, isAnyFound && button('Use only those already picked', () => writeUse(sourcesOf(preview, fields)))];
  }

  /** @type {(choice: import('./table-preview.js').Settlement, preview: Preview) => void} */
  function settle({ key: name, value: setting, input }, preview) {
    drawnFor = '';
    const [owner, parameter] = input?.split('.') ?? [];
    if (parameter) {
      reference.use[owner][parameter] = writtenSource({ ...sourceOf(reference.use[owner][parameter]), times: setting });
      changed();
    } else if (input && fields) {
      const sources = sourcesOf(preview, fields);
      sources[input].times = setting;
      writeUse(sources);
    } else {
      const isOneMore = ['where', 'region'].includes(name) && reference[name];
      set(name, isOneMore ? [reference[name], setting].flat() : setting);
    }
  }

  /** @type {(preview: Preview) => (HTMLElement | undefined)[]} */
  function drawControls(preview) {
    const { log, runningTotal, rows, reading } = fileControls(preview, reference, set);
    return [
      element('h3', {}, 'Columns'),
      fields ? tableColumns(preview, fields) : oneColumn(preview),
      host.isLog ? (fields ? runningTotal : log)() : undefined,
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

  /** @type {(preview: Preview, fields: Field[]) => Record<string, Source>} */
  function sourcesOf(preview, fields) {
    const names = fields.map(({ name }) => name);
    return Object.fromEntries(names.map(name => [name, sourceOf(reference.use?.[name], columnGiving(preview, name))]));
  }

  /** @param {string} name */
  const isDistribution = name => !!reference.use?.[name]?.distribution;

  /** @type {(sources: Record<string, Source>, taken?: string) => void} */
  function writeUse(sources, taken) {
    const picked = Object.entries(sources)
      .map(([name, source]) => [name, isDistribution(name) ? reference.use[name] : writtenSource(source)])
      .filter(([, written]) => written);
    reference.use = picked.length > 0 ? Object.fromEntries(picked) : undefined;
    changed(taken);
  }

  /** @type {(preview: Preview, fields: Field[]) => HTMLElement} */
  function tableColumns(preview, fields) {
    const sources = sourcesOf(preview, fields);

    /** Goes from one column to several, or back. @type {(name: string, written: unknown) => void} */
    function replace(name, written) {
      reference.use = { ...reference.use, [name]: written };
      writeUse({ ...sources, [name]: sourceOf(written) });
      fill(controls, drawControls(preview));
      const lists = [...controls.querySelectorAll('select')];
      lists.find(list => list.ariaLabel?.startsWith(`${titleOf(name)}:`))?.focus();
    }

    /** @type {(field: Field, source: Source) => HTMLElement} */
    function listsFor({ name, type }, source) {
      if (isDistribution(name)) {
        return distributionColumns(titleOf(name), preview, reference.use[name], changed, next => replace(name, next));
      }
      const write = (isPicked = false) => writeUse(sources, isPicked ? name : undefined);
      const makeUncertain = () => replace(name, distributionOfColumns('uniform', { min: writtenSource(source) }));
      const isNumber = !['word', 'text', 'date'].includes(type);
      return columnRow(titleOf(name), isNumber, preview, source, write, key === 'cases' ? makeUncertain : undefined);
    }

    const rows = fields.map(field => {
      const { name } = field;
      const columns = () => (isDistribution(name) ? 'a range' : sources[name].column);
      const summary = () => (columns() ? `${titleOf(name)}: ${columns()}` : undefined);
      return { name, row: listsFor(field, sources[name]), summary, isSet: () => !!columns() };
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

  const parts = [
    element(
      'div',
      { class: 'toolbar' },
      element('strong', {}, textOf(reference.file) || 'A file'),
      button(`Remove the ${host.noun ?? 'file'}`, remove),
    ),
    element('div', {}, !isUploaded && missingFileBox(use, upload)),
    element(
      'div',
      { 'data-field': field ?? key, 'data-title': 'The file' },
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    ),
    nextStep,
    question,
    table,
    element('div', {}, calendar),
    controls,
  ];
  show(lastPreviews.get(use));
  return { key, parts, show };
}

/** @type {(use: FileUse, upload: (file: File) => unknown) => HTMLElement} */
export const missingFileBox = (use, upload) => uploadBox(`Upload ${textOf(use.reference.file) || 'the file'}`, upload);

/** @type {(preview: Preview, name: string) => string | undefined} */
const columnGiving = (preview, name) => preview.columns.find(column => column.gives.includes(name))?.name;
