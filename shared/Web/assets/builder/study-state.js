// All that was typed in the builder for one model. It is filled from a study, and a study is worked out from it.

import { gridOf, isWrittenOut, mappingIn, writtenTable } from '../forms/grid/grid-state.js';
import {
  byKey,
  entryOf,
  exampleForm,
  givenIn,
  membersCalled,
  modelOf,
  templateOf,
  writtenInputs,
} from '../forms/members.js';
import { seriesOf, writtenSeries } from '../forms/series-box.js';
import { inFormOrder, startsWithExample } from '../forms/topics.js';
import { showList, typedList } from '../forms/value-list.js';
import { listOf, mappingOf, namesFile, textOf } from '../forms/written.js';
import { fileUseOf, givenByFile, writtenTableFile } from './files/file-state.js';
import { blankEntry, NOT_SET, takeValue, writtenValue } from './inputs/input-state.js';
import { surveyOf, writtenSurvey } from './surveys.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../forms/members.js').SizedCatalogue} SizedCatalogue */
/** @typedef {import('./files/file-state.js').FileUse} FileUse */
/** @typedef {import('./inputs/input-state.js').Entry} Entry */

/**
 * @typedef {import('../forms/grid/grid.js').Table} Table
 * @typedef {{grid?: import('../forms/grid/grid-state.js').Grid, file?: FileUse}} TableState
 * @typedef {{first: string, second: string, rank: string}} Correlation
 * @typedef {import('../forms/members.js').Form<Entry> & OwnParts} StudyForm
 */

/**
 * @typedef {object} OwnParts
 * @property {string} name
 * @property {Record<string, TableState>} tables
 * @property {Record<string, FileUse | undefined>} seriesFiles Each takes the place of a typed series.
 * @property {string} period
 * @property {string} starts
 * @property {string} budget
 * @property {Correlation[]} correlations
 * @property {import('./surveys.js').Survey[]} surveys
 * @property {Record<string, string>} sampling
 * @property {string[]} outputs
 * @property {string} keep
 * @property {string[]} [reminders] What “Next period” changed, and what it leaves to the user.
 * @property {Record<string, unknown>} otherKeys What a study had that no control shows. It is carried through.
 * @property {Record<string, unknown>} otherInputs Likewise, under `inputs`.
 */

const SAMPLING = { design: 'saltelli', samples: '1024', seed: '1' };

// What a study file gets if it names no design.
const FILES_DESIGN = 'sobol';

// The tables whose columns are inputs. A model may declare others.
const TABLES_OF_INPUTS = ['cases', 'draws'];

/** The cases, the draws, and then the model's own. @type {(model: Model) => Table[]} */
export const tablesOf = model => [
  { key: 'cases', fields: [{ name: 'label', title: 'Name of the case', type: 'text' }, ...inFormOrder(model)] },
  { key: 'draws', fields: inFormOrder(model) },
  ...model.tables.map(({ key, columns }) => ({ key, fields: columns })),
];

/** @type {(known: SizedCatalogue, template: Model) => StudyForm} */
export function starterForm(known, template) {
  /** @type {StudyForm} */
  const form = { ...formOf(known, { model: template.name, inputs: {} }), ...exampleForm(template) };

  // The form shows the policy, so it counts as chosen, and the server need not warn of what only others use.
  const policy = template.inputs.find(input => input.name === template.compared);
  if (policy?.default != null) {
    Object.assign(entryFor(known, form, policy), { kind: 'fixed', fixed: { value: String(policy.default) } });
  }
  return form;
}

/**
 * An input that is new, as those of an added tier are, starts at its example.
 * @type {(known: SizedCatalogue, form: StudyForm, input: Input) => Entry}
 */
export function entryFor(known, form, input) {
  const model = modelOf(known, form);
  return entryOf(model, form, input, () => {
    const blank = blankEntry(input, known.distribution_forms);
    const hasExample = startsWithExample(model, input) && input.default == null;
    return hasExample ? { ...blank, kind: 'fixed', isExample: true } : blank;
  });
}

/**
 * @param {SizedCatalogue} known
 * @param {Definition} study As it was written or checked.
 * @param {StudyForm} [older] What it had out of use, such as the distribution of an input that is now fixed, is kept.
 * @returns {StudyForm}
 */
export function formOf(known, study, older) {
  const base = structuredClone(older);
  const template = templateOf(known, study.model);
  const groups = byKey(template.groups, group => {
    const names = listOf(study[group.key]).map(member => textOf(mappingOf(member).name));
    return membersCalled(group, names, base?.groups[group.key]);
  });
  const model = modelOf(known, { ...exampleForm(template), groups });
  const sampling = Object.entries(mappingOf(study.sampling)).map(([key, value]) => [key, textOf(value)]);

  /** @type {StudyForm} */
  const form = {
    model: model.name,
    name: textOf(study.name),
    currency: textOf(study.currency),
    asOf: textOf(study.as_of),
    inputs: base?.inputs ?? {},
    groups,
    series: byKey(model.all_series, ({ key }) =>
      namesFile(study[key]) ? (base?.series[key] ?? { text: '' }) : seriesOf(study[key]),
    ),
    seriesFiles: byKey(model.all_series, ({ key }) =>
      namesFile(study[key]) ? fileUseOf(study[key], base?.seriesFiles[key]) : undefined,
    ),
    period: textOf(study.period),
    starts: textOf(study.starts),
    tables: byKey(tablesOf(model), table => tableOf(table, study[table.key], base?.tables[table.key])),
    budget: listOf(study.budget)
      .map(sum => showList([sum], textOf))
      .join('; '),
    correlations: listOf(study.correlations).map(correlationOf),
    surveys: listOf(study.surveys).map(surveyOf),
    sampling: { ...SAMPLING, design: FILES_DESIGN, ...Object.fromEntries(sampling) },
    outputs: listOf(study.outputs).map(textOf),
    keep: textOf(study.keep),
    reminders: base?.reminders,
    otherKeys: without(study, ownKeysOf(model)),
    otherInputs: without(
      mappingOf(study.inputs),
      model.inputs.map(input => input.name),
    ),
  };
  takeInputs(known, form, study);
  if (!study.sampling && !study.draws && !isSampled(known, form)) {
    form.sampling = base?.sampling ?? { ...SAMPLING };
  }
  return form;
}

/** @type {(mapping: Record<string, unknown>, keys: unknown[]) => Record<string, unknown>} */
const without = (mapping, keys) => Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)));

/** The top-level keys that the form has controls for. @type {(model: Model) => unknown[]} */
const ownKeysOf = model => [
  ...['name', 'model', 'currency', 'inputs', 'correlations', 'surveys', 'sampling', 'outputs', 'keep'],
  ...[...model.groups, ...model.all_series, ...tablesOf(model)].map(part => part.key),
  ...(model.all_series.length > 0 ? ['period', 'starts'] : []),
  model.takes_as_of && 'as_of',
  model.takes_budget && 'budget',
];

/** @type {(table: Table, written: unknown, older?: TableState) => TableState} */
function tableOf(table, written, older) {
  if (written && !isWrittenOut(written)) return { file: fileUseOf(written, older?.file) };
  const grid = written ? gridOf(written, table.fields) : undefined;

  // An older grid that says the same may also have columns that are not used.
  if (!older?.grid) return { grid };
  const [now, before] = [grid, older.grid].map(each => JSON.stringify(each && writtenTable(each, table.fields)));
  return { grid: now === before ? older.grid : grid };
}

/** @type {(written: unknown) => Correlation} */
function correlationOf(written) {
  const { between, rank } = mappingOf(written);
  const [first = '', second = ''] = listOf(between).map(textOf);
  return { first, second, rank: textOf(rank) };
}

/** @type {(known: SizedCatalogue, form: StudyForm, study: Definition) => void} */
function takeInputs(known, form, study) {
  const model = modelOf(known, form);
  const families = known.distribution_forms;
  const isAnyUnread = TABLES_OF_INPUTS.map(key => form.tables[key].file).some(
    file => file && !file.reference.use && !file.found,
  );
  for (const input of model.inputs) {
    const entry = entryOf(model, form, input, () => blankEntry(input, families));
    const kind = takeValue(entry, input, givenIn(model, study, input), families);
    const isInTable = sourceOf(form, input) !== undefined;

    // A file that has not been read yet may turn out to give it.
    entry.kindBesideTable = isInTable || (isAnyUnread && kind === 'fixed') ? kind : undefined;
    if (kind !== NOT_SET || !(isInTable || entry.file)) entry.kind = kind;
    if (form.budget && kind !== NOT_SET) entry.isExample &&= input.required;
  }
}

/**
 * Words for the table that gives an input, if one does.
 * @type {(form: StudyForm, input: Input) => string | undefined}
 */
function sourceOf(form, { name }) {
  for (const key of TABLES_OF_INPUTS) {
    const { grid, file } = form.tables[key];
    const column = file?.found?.[name];
    if (file && givenByFile(file).includes(name)) return column ? `From the column “${column}”` : `From the ${key}`;
    if (grid?.columns.some(each => each.name === name)) return `From the ${key}`;
  }
  return undefined;
}

/**
 * Nothing is cleared when a table gives an input, so all is as it was once the table no longer does.
 * @type {(known: SizedCatalogue, form: StudyForm, input: Input) => {kind: string, source?: string}}
 */
export function kindInUse(known, form, input) {
  const entry = entryFor(known, form, input);
  const source = sourceOf(form, input);
  if (source) return { kind: entry.kindBesideTable ?? NOT_SET, source };

  // A budget is a goal of its own, which an example's risk or price would overrule.
  const isStrayExample = entry.isExample && !input.required && form.budget.trim() !== '';
  return { kind: isStrayExample ? NOT_SET : entry.kind };
}

/** @type {(known: SizedCatalogue, form: StudyForm) => Input[]} */
export const uncertainInputs = (known, form) =>
  modelOf(known, form).inputs.filter(
    input => entryFor(known, form, input).file || kindInUse(known, form, input).kind === 'uncertain',
  );

/** A case may have distributions of its own. @type {(known: SizedCatalogue, form: StudyForm) => boolean} */
export function isSampled(known, form) {
  const { grid, file } = form.tables.cases;
  const isInColumns = Object.values(mappingOf(file?.reference.use)).some(source => source?.distribution);
  const isInCells = grid?.rows.some(cells => cells.some(cell => cell && mappingIn(cell))) ?? false;
  return isInColumns || isInCells || uncertainInputs(known, form).length > 0;
}

/** Those in use that nobody has changed. @type {(known: SizedCatalogue, form: StudyForm) => Input[]} */
export const exampleInputs = (known, form) =>
  inFormOrder(modelOf(known, form)).filter(input => {
    const entry = entryFor(known, form, input);
    return entry.isExample && !entry.file && kindInUse(known, form, input).kind === 'fixed';
  });

/**
 * Each file in use, by the key that uses it.
 * @type {(known: SizedCatalogue, form: StudyForm) => [string, FileUse][]}
 */
export function filesOf(known, form) {
  const { inputs } = modelOf(known, form);
  const uses = Object.entries(form.seriesFiles);
  for (const [key, table] of Object.entries(form.tables)) uses.push([key, table.file]);
  for (const input of inputs) uses.push([input.name, entryFor(known, form, input).file]);
  return uses.flatMap(([key, use]) => (use ? [[key, use]] : []));
}

/** @type {(known: SizedCatalogue, form: StudyForm) => Definition} */
export function studyOf(known, form) {
  const model = modelOf(known, form);

  const { groups, inputs } = writtenInputs(model, form, input => {
    const { kind } = kindInUse(known, form, input);
    return writtenValue(input, entryFor(known, form, input), kind, known.distribution_forms);
  });
  const tables = byKey(tablesOf(model), ({ key, fields }) => {
    const { grid, file } = form.tables[key];
    return file ? writtenTableFile(file) : grid && writtenTable(grid, fields);
  });
  const correlations = form.correlations.map(({ first, second, rank }) => ({ between: [first, second], rank }));
  const calendar = { period: form.period || undefined, starts: form.starts.trim() || undefined };
  return {
    name: form.name.trim(),
    model: model.name,
    currency: form.currency.trim() || undefined,
    ...(model.all_series.length > 0 && calendar),
    ...groups,
    ...byKey(model.all_series, ({ key }) => form.seriesFiles[key]?.reference ?? writtenSeries(form.series[key])),
    inputs: { ...inputs, ...form.otherInputs },
    ...tables,
    as_of: (model.takes_as_of && form.asOf.trim()) || undefined,
    budget: model.takes_budget && form.budget.trim() ? typedList(form.budget.trim()) : undefined,
    correlations: correlations.length > 0 ? correlations : undefined,
    surveys: form.surveys.length > 0 ? form.surveys.map(writtenSurvey) : undefined,
    ...form.otherKeys,
    sampling: isSampled(known, form) ? form.sampling : undefined,
    outputs: form.outputs.length > 0 ? form.outputs : undefined,
    keep: form.keep || undefined,
  };
}
