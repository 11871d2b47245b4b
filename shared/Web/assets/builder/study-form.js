// The builder's form for one study, made from its model's declaration.

import { button, element, fill, picker, titledOptions } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { titlesOf } from '../common/prose.js';
import { currencyBox } from '../forms/currency-box.js';
import { fieldOf, flattened, modelOf, nested } from '../forms/members.js';
import { inFormOrder, isSeldomSet, topicParts } from '../forms/topics.js';
import { budgetSection } from './budget-section.js';
import { CALENDAR_KEYS, calendarBoxes } from './calendar-boxes.js';
import { correlationsSection } from './correlations.js';
import { columnGiving, fileSection, namesFile, uploadBox } from './files/file-section.js';
import { inputRow } from './inputs/input-row.js';
import { keepSection } from './keep-section.js';
import { samplingSection } from './sampling-section.js';
import { listSections } from './study-lists.js';
import { tickList } from './tick-list.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('./files/table-preview.js').Preview} Preview */

/**
 * What the form asks of the page that holds it.
 * @typedef {object} Host
 * @property {Map<string, File>} files The uploads, by the key that uses each.
 * @property {() => void} changed
 * @property {(key: string) => void} removeUpload
 * @property {(definition: Definition) => void} redraw
 * @property {(definition: Definition) => void} resize Redraws it with a member more or fewer.
 * @property {(model: Model) => void} switchModel
 * @property {(key: string, file: File, withFile: () => Definition) => unknown} upload
 */

/** The top-level keys that the form has controls for. It carries any other through as it is. */
export const FORM_KEYS = [
  'name',
  'model',
  'currency',
  'inputs',
  'cases',
  'draws',
  'correlations',
  'sampling',
  'outputs',
  'keep',
];

/** @type {Record<string, {title: string, help: string}>} */
export const TABLES = {
  cases: {
    title: 'Cases from a spreadsheet',
    help: 'Optional. A row for each region, vaccine or other case. Upload the table as it is, and pick its columns.',
  },
  draws: {
    title: 'Draws',
    help: 'A joint sample made elsewhere, such as a posterior, with a row for each draw.',
  },
};

/** Whether a table that is written out in a study gives an input. @type {(table: any, name: string) => boolean} */
function isWrittenIn(table, name) {
  if (Array.isArray(table)) return table.some(row => row?.[name] != null);
  return table?.columns?.includes?.(name) ?? false;
}

/**
 * @param {Definition} study
 * @param {import('../forms/members.js').SizedCatalogue} catalogue
 * @param {Host} host
 * @returns {{sections: HTMLElement[], read: () => Definition, show: (previews: Record<string, Preview>) => void}}
 */
export function studyForm(study, catalogue, host) {
  const { models, distribution_forms: families, designs } = catalogue;
  const model = modelOf(catalogue, study);
  const definition = flattened(model, study);
  const name = element('input', { value: definition.name ?? '', placeholder: `${model.name} study` });
  const modelChoice = picker(titledOptions(models), model.name, {
    onchange: () => host.switchModel(models[modelChoice.selectedIndex]),
  });
  const currency = currencyBox(definition.currency);
  const titles = titlesOf(model).set('label', 'Name of the case');
  if (model.series) titles.set(model.series.key, model.series.each.title);

  /** @type {(name: string) => string} */
  const titleOf = name => titles.get(name) ?? name;

  const observed = model.inputs.filter(input => namesFile(definition.inputs[input.name]));
  const rows = new Map(
    model.inputs
      .filter(input => !observed.includes(input))
      .map(input => [input.name, newRow(input, definition.inputs[input.name])]),
  );
  const calendar = model.series ? calendarBoxes(definition) : undefined;
  const lists = listSections(model, definition, {
    calendar: calendar?.fields,
    known: catalogue,
    read,
    rowOf,
    resize: host.resize,
    upload: (key, file) => host.upload(key, file, () => withValue(key, { file: file.name })),
  });
  const budget = model.takes_budget ? budgetSection(definition.budget) : undefined;
  const ownKeys = [...FORM_KEYS, ...lists.map(list => list.key)];
  if (budget) ownKeys.push('budget');
  if (calendar) ownKeys.push(...CALENDAR_KEYS);
  const otherKeys = Object.keys(definition).filter(key => !ownKeys.includes(key));
  const cases = tableSection('cases');
  const files = [
    cases,
    ...Object.keys(TABLES)
      .filter(key => key !== 'cases' && definition[key])
      .map(tableSection),
    ...observed.map(input => columnSection(input.name, `${input.title}: past observations`, definition.inputs)),
    ...otherKeys.filter(key => namesFile(definition[key])).map(key => columnSection(key, titleOf(key), definition)),
  ];
  const sampling = samplingSection(designs, definition.sampling);
  const correlations = correlationsSection(model, [definition.correlations ?? []].flat(), () => {
    sampling.allowDependence();
    host.changed();
  });
  if (!definition.sampling && (definition.draws || definition.correlations)) sampling.allowDependence();
  const keep = keepSection(definition.keep);
  const outputs = outputsSection(model, [definition.outputs ?? []].flat());

  /** @type {(key: string) => any} */
  const fromFile = key => files.find(file => file.key === key)?.read();

  /** @returns {Definition} */
  function read() {
    const given = model.inputs.map(input => [
      input.name,
      rows.has(input.name) ? rows.get(input.name)?.read() : fromFile(input.name),
    ]);
    const inputs = Object.fromEntries(given.filter(([, value]) => value !== undefined));
    const uncertain = Object.values(inputs).some(value => value.distribution);
    sampling.section.hidden = !uncertain;
    return nested(model, {
      name: name.value.trim(),
      model: model.name,
      currency: currency.read(),
      ...calendar?.read(),
      ...Object.fromEntries(lists.map(list => [list.key, list.read()])),
      inputs,
      cases: fromFile('cases'),
      budget: budget?.read(),
      draws: fromFile('draws'),
      correlations: correlations.read(inputs),
      ...Object.fromEntries(otherKeys.map(key => [key, fromFile(key) ?? definition[key]])),
      sampling: uncertain ? sampling.read() : undefined,
      outputs: outputs.read(),
      keep: keep.read(),
    });
  }

  /** @type {(input: import('../common/api.js').Input, value: any) => ReturnType<typeof inputRow>} */
  function newRow(input, value) {
    const made = inputRow(input, value, families);
    made.row.dataset.field = fieldOf(model, input.name);
    return made;
  }

  /** @param {Record<string, Preview>} previews */
  function show(previews) {
    for (const file of files) file.show(previews[file.key]);
    for (const [name, row] of rows) row.showSource(sourceOf(name, previews));
  }

  /** @type {(name: string, previews: Record<string, Preview>) => string | undefined} */
  function sourceOf(name, previews) {
    for (const key of Object.keys(TABLES)) {
      const column = previews[key] && columnGiving(previews[key], name);
      if (column) return `From the column “${column}”`;
      if (isWrittenIn(definition[key], name)) return `From the ${key}`;
    }
    return undefined;
  }

  /** A row may be replaced, so its summary is looked up afresh. @param {string} name */
  function rowOf(name) {
    const found = rows.get(name);
    return found && { row: found.row, summary: () => rows.get(name)?.summary() };
  }

  /** The study with another value for an input or a top-level key. @type {(key: string, value: any) => Definition} */
  function withValue(key, value) {
    if (key === 'draws' && value) sampling.allowDependence();
    const now = flattened(model, read());
    const isInput = model.inputs.some(input => input.name === key);
    return isInput ? { ...now, inputs: { ...now.inputs, [key]: value } } : { ...now, [key]: value };
  }

  /** A value left in the form would fill the column's gaps, and a list would clash with it. @param {string} [name] */
  function unset(name) {
    const input = model.inputs.find(each => each.name === name);
    const old = input && rows.get(input.name);
    if (!input || !old || old.read() === undefined) return;
    const blank = newRow(input, undefined);
    old.row.replaceWith(blank.row);
    rows.set(input.name, blank);
  }

  /** @param {string} key */
  function fileActions(key) {
    return {
      key,
      titleOf,
      isUploaded: host.files.has(key),
      upload: (/** @type {File} */ file) => host.upload(key, file, () => withValue(key, fromFile(key) ?? file.name)),
      remove() {
        host.removeUpload(key);
        host.redraw(withValue(key, undefined));
      },
      changed(/** @type {string | undefined} */ taken) {
        unset(taken);
        host.changed();
      },
    };
  }

  /** @param {string} key */
  function tableSection(key) {
    const seldomSet = model.inputs.filter(input => isSeldomSet(model, input)).map(input => input.name);
    const inputs = inFormOrder(model);
    return fileSection({ ...fileActions(key), ...TABLES[key], value: definition[key], inputs, seldomSet });
  }

  /** @type {(key: string, title: string, holder: Record<string, any>) => ReturnType<typeof fileSection>} */
  function columnSection(key, title, holder) {
    const field = holder === definition ? key : fieldOf(model, key);
    const isLog = key === model.series?.key;
    const help = isLog ? 'A row for each period, or a log with a date in each row.' : 'One column of a file.';
    const use = { field, title, help, value: holder[key], calendar: isLog ? calendar?.fields : undefined };
    return fileSection({ ...fileActions(key), ...use });
  }

  function moreFilesSection() {
    const place = element('div', { class: 'fields' });
    const numbers = model.inputs.filter(input => input.type !== 'word' && rows.has(input.name));

    function askForObservations() {
      const input = picker(titledOptions(numbers), numbers[0].name);
      const box = uploadBox('A file of past observations', file =>
        host.upload(input.value, file, () => withValue(input.value, { distribution: 'observed', file: file.name })),
      );
      fill(place, element('label', {}, 'Observations of', input), box);
    }

    return fold(
      { heading: 'Uncertainty from a file', hint: 'Past values, or a sample made elsewhere' },
      element(
        'div',
        { class: 'controls' },
        button('Add past observations', askForObservations),
        !definition.draws &&
          button('Add draws', () => fill(place, uploadBox('A file of draws', fileActions('draws').upload))),
      ),
      place,
    );
  }

  const sections = [
    element(
      'section',
      {},
      element(
        'div',
        { class: 'fields' },
        element('label', {}, 'Name', name),
        element('label', {}, 'Model', modelChoice),
      ),
      element('p', { class: 'quiet' }, model.question),
      definition.warnings && carriedWarnings(() => host.redraw(withValue('warnings', undefined))),
    ),
    cases.section,
    ...lists.map(list => list.section),
    element('section', { 'aria-label': 'Inputs' }, topicParts(model, rowOf, currency.row)),
    ...files.filter(file => file !== cases).map(file => file.section),
    element(
      'div',
      { class: 'folds' },
      correlations.section,
      sampling.section,
      budget?.section,
      moreFilesSection(),
      outputs.section,
      keep.section,
    ),
  ];

  // Reading hides the sampling of a study that has none.
  read();
  return { sections, read, show };
}

/** A clone has its files' values and their warnings, but not the files. @type {(drop: () => void) => HTMLElement} */
const carriedWarnings = drop =>
  element(
    'div',
    { class: 'notice question' },
    element('p', {}, 'This study keeps the warnings about the files that its values came from.'),
    button('I have checked the values: drop the warnings', drop),
  );

/** @type {(model: Model, initial: string[]) => {section: HTMLElement, read: () => string[] | undefined}} */
function outputsSection(model, initial) {
  const ticks = tickList(model.outputs, initial);
  const section = fold(
    { heading: 'Outputs', hint: 'Which results to compute', isOpen: initial.length > 0, field: 'outputs' },
    element('p', { class: 'quiet' }, 'Tick none to get all that apply.'),
    ticks.list,
  );
  return { section, read: () => (ticks.read().length > 0 ? ticks.read() : undefined) };
}
