// The builder's sections for what may come from a file: tables, a series, and the past observations of an input.

import { button, capitalised, element, fill, picker, titledOptions } from '../../common/dom.js';
import { fold } from '../../common/fold.js';
import { titlesOf } from '../../common/prose.js';
import { periodBox, startsBox } from '../../forms/calendar-boxes.js';
import { rowsCalled, tableFold, usualColumns } from '../../forms/declared-table.js';
import { blankGrid } from '../../forms/grid/grid-state.js';
import { gridStarter, tableGrid } from '../../forms/grid/grid.js';
import { fieldOf, modelOf } from '../../forms/members.js';
import { labelOf } from '../../forms/readings.js';
import { seriesBox } from '../../forms/series-box.js';
import { hasLogs, hasRegions, isOfSoFar, soFarParts } from '../../forms/so-far.js';
import { isSeldomSet } from '../../forms/topics.js';
import { allowDependence } from '../sampling-section.js';
import { entryFor, tablesOf } from '../study-state.js';
import { fileSection, uploadBox } from './file-section.js';

/** @typedef {import('../../common/api.js').Input} Input */
/** @typedef {import('../study-state.js').Table} Table */
/** @typedef {import('./file-section.js').FileHost} FileHost */
/** @typedef {import('./file-state.js').FileUse} FileUse */

/**
 * @typedef {object} Uploads
 * @property {(use: FileUse) => boolean} has
 * @property {(file: File, take: (name: string) => void, news?: string) => unknown} add Is told the name that the file
 *   gets. With news of what that removes, it can be undone.
 * @property {(file: File, use: FileUse) => unknown} supply For a file that the study already names.
 * @property {(use: FileUse, forget: () => void) => void} remove
 */

const CASES_HELP =
  'Optional. A row for each region, vaccine or other case. Upload the table as it is, and pick its columns.';
const OTHER_CASES_HELP = 'Optional. A row for each set of inputs to try. Each is planned for all the regions.';
const DRAWS_HELP = 'A joint sample made elsewhere, such as a posterior, with a row for each draw.';

/**
 * @type {(title: string, help: string, ...parts: (import('../../common/dom.js').Child | HTMLElement[])[]) =>
 *   HTMLElement}
 */
const section = (title, help, ...parts) =>
  element(
    'section',
    { class: 'file', 'aria-label': title },
    element('h2', {}, title),
    element('p', { class: 'quiet' }, help),
    ...parts,
  );

/**
 * @param {import('../../forms/members.js').SizedCatalogue} known
 * @param {import('../study-state.js').StudyForm} form
 * @param {import('../../forms/editor.js').Edits} edits
 * @param {Uploads} uploads
 */
export function dataSections(known, form, edits, uploads) {
  const model = modelOf(known, form);
  const titles = titlesOf(model);
  for (const { key, each } of model.all_series) titles.set(key, each.title);

  /** @type {ReturnType<typeof fileSection>[]} */
  const files = [];

  /** @type {ReturnType<typeof tableGrid>[]} */
  const grids = [];

  /** Those whose lists are folded away. @param {string} key */
  function seldomColumns(key) {
    const own = model.tables.find(table => table.key === key)?.columns;
    const seldom = own?.filter(each => !each.required && !each.in_starter && each.name !== 'case');
    return (seldom ?? model.inputs.filter(input => isSeldomSet(model, input))).map(each => each.name);
  }

  /**
   * @param {FileUse} use
   * @param {() => void} forget
   * @param {Pick<FileHost, 'key' | 'title' | 'field' | 'fields' | 'calendar' | 'isLog' | 'noun'>} about
   */
  function fileParts(use, forget, about) {
    const made = fileSection(use, {
      ...about,
      seldomSet: seldomColumns(about.key),
      titleOf(given) {
        const [name, parameter] = given.split('.');
        const title = about.fields?.find(field => field.name === name)?.title ?? titles.get(name) ?? name;
        return parameter ? `${title}, ${labelOf(parameter)}` : title;
      },
      isUploaded: uploads.has(use),
      upload: file => uploads.supply(file, use),
      remove: () => uploads.remove(use, forget),
      changed(taken) {
        // A value from before would fill the new column's gaps.
        const input = model.inputs.find(each => each.name === taken);
        const isOfInputs = !model.tables.some(table => table.key === about.key);
        if (input && isOfInputs) entryFor(known, form, input).kindBesideTable = undefined;
        edits.changed();
      },
    });
    files.push(made);
    return made.parts;
  }

  /** @type {(table: Table, label: string) => HTMLElement} */
  const tableUpload = ({ key }, label) =>
    uploadBox(label, file =>
      uploads.add(file, name => {
        form.tables[key] = { file: { reference: { file: name } } };
        if (key === 'draws') allowDependence(form.sampling);
      }),
    );

  /** A log is replaced every period, so that takes one step. @type {(table: Table) => HTMLElement} */
  const replacement = ({ key, noun }) =>
    uploadBox(`Or replace the ${noun} with a file`, file =>
      uploads.add(
        file,
        name => (form.tables[key] = { file: { reference: { file: name } } }),
        'The rows were replaced.',
      ),
    );

  /** @type {(key: string) => boolean} */
  const isGiven = key => !!(form.tables[key].grid ?? form.tables[key].file);

  /** @type {(table: Table, uploadLabel: string, firstColumns: string[]) => HTMLElement[]} */
  function tableParts(table, uploadLabel, firstColumns) {
    const { key, fields, noun = key } = table;
    const { grid, file } = form.tables[key];
    const isLog = model.tables.some(each => each.key === key && each.is_log);
    const forget = () => (form.tables[key] = {});
    if (file) return fileParts(file, forget, { key, title: capitalised(noun), fields, noun, isLog });
    if (grid) {
      const made = tableGrid(table, grid, edits, forget);
      grids.push(made);
      return isLog ? [...made.parts, replacement(table)] : made.parts;
    }
    const add = () => (form.tables[key] = { grid: blankGrid(firstColumns) });
    return [tableUpload(table, uploadLabel), gridStarter(`Or type or paste the ${noun}`, key, edits, add)];
  }

  /** @type {(table: Table, help: string) => HTMLElement} */
  function tableSection(table, help) {
    const parts = tableParts(table, 'A CSV, TSV or Excel file', ['label', '']);
    return section(capitalised(table.key), form.tables[table.key].grid ? '' : help, parts);
  }

  /** @param {import('../../common/api.js').DeclaredTable} table */
  function declaredFold(table) {
    const { key, columns } = table;
    const offered = columns.filter(column => column.name !== 'case');
    const first = [...(isGiven('cases') && offered.length < columns.length ? ['case'] : []), ...usualColumns(offered)];
    const noun = rowsCalled(table);
    const parts = tableParts({ key, noun, fields: columns }, `A file of ${noun}`, first);

    // Logs have columns of the same names.
    const group = isOfSoFar(table) && { role: 'group', 'aria-label': capitalised(noun) };
    const body = element('div', { class: form.tables[key].file && 'file', ...group }, parts);
    return tableFold(model, table, form, isGiven(key), [body]);
  }

  /**
   * The series share one calendar, which goes with the first unless there are logs.
   * @type {(series: import('../../common/api.js').Series, position: number) => HTMLElement}
   */
  function seriesSection(series, position) {
    const { key, each } = series;
    const hasCalendar = position === 0 && !hasLogs(model);
    const calendar = hasCalendar ? element('div', { class: 'fields' }, periodBox(form), startsBox(form)) : undefined;
    const use = form.seriesFiles[key];
    if (use) {
      const parts = fileParts(use, () => delete form.seriesFiles[key], {
        key,
        title: each.title,
        calendar,
        isLog: true,
      });
      return section(each.title, 'A row for each period, or a log with a date in each row.', parts);
    }
    const upload = uploadBox(`Or take the ${key} from a file`, file =>
      uploads.add(file, name => (form.seriesFiles[key] = { reference: { file: name } })),
    );
    const box = seriesBox(series, form.series[key], model);
    return element('section', { class: 'series' }, box, upload, calendar);
  }

  /** @param {Input} input */
  function observationsSection(input) {
    const entry = entryFor(known, form, input);
    if (!entry.file) return [];
    const title = `${input.title}: past observations`;
    const about = { key: input.name, title, field: fieldOf(model, input.name) };
    return [
      section(
        title,
        'One column of a file.',
        fileParts(entry.file, () => (entry.file = undefined), about),
      ),
    ];
  }

  /** @param {Table | undefined} draws Unless the study has them. */
  function moreFiles(draws) {
    const place = element('div', { class: 'fields' });
    const numbers = model.inputs.filter(input => input.type !== 'word' && !entryFor(known, form, input).file);

    function askForObservations() {
      const choice = picker(titledOptions(numbers), numbers[0].name);
      const box = uploadBox('A file of past observations', file =>
        uploads.add(file, name => {
          const reference = { distribution: 'observed', file: name };
          entryFor(known, form, numbers[choice.selectedIndex]).file = { reference };
        }),
      );
      fill(place, element('label', {}, 'Observations of', choice), box);
    }

    return fold(
      { heading: 'Uncertainty from a file', hint: 'Past values, or a sample made elsewhere' },
      element(
        'div',
        { class: 'controls' },
        button('Add past observations', askForObservations),
        draws && button('Add draws', () => fill(place, tableUpload(draws, 'A file of draws'))),
      ),
      place,
    );
  }

  const soFar = () => soFarParts(model, form, declaredFold, startsBox(form));
  const [cases, draws] = tablesOf(model);
  const drawn = isGiven('draws') ? [tableSection(draws, DRAWS_HELP)] : [];
  return {
    files,
    grids,
    cases: tableSection(cases, hasRegions(model) ? OTHER_CASES_HELP : CASES_HELP),
    series: model.all_series.map(seriesSection),
    soFar: hasLogs(model) ? [element('section', { 'aria-label': 'So far' }, soFar())] : [],
    declared: model.tables.filter(table => !isOfSoFar(table)).map(declaredFold),
    samples: [...drawn, ...model.inputs.flatMap(observationsSection)],
    moreFiles: moreFiles(isGiven('draws') ? undefined : draws),
  };
}
