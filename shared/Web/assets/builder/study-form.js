// The builder's form for one study, made from its model's declaration.

import { button, element, picker, titledOptions } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { textBox } from '../forms/controls.js';
import { currencyBox } from '../forms/currency-box.js';
import { memberList } from '../forms/member-list.js';
import { modelOf } from '../forms/members.js';
import { hasRegions } from '../forms/so-far.js';
import { topicParts } from '../forms/topics.js';
import { budgetSection } from './budget-section.js';
import { correlationsSection } from './correlations.js';
import { dataSections } from './files/data-sections.js';
import { inputRow } from './inputs/input-row.js';
import { keepSection } from './keep-section.js';
import { samplingSection } from './sampling-section.js';
import { entryFor, isSampled, kindInUse, studyOf, uncertainInputs } from './study-state.js';
import { surveysSection } from './surveys.js';
import { tickList } from './tick-list.js';

/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../forms/members.js').SizedCatalogue} SizedCatalogue */
/** @typedef {import('./study-state.js').StudyForm} StudyForm */

/**
 * What the form asks of the page that holds it.
 * @typedef {object} Host
 * @property {import('../forms/editor.js').Edits} edits
 * @property {import('./files/data-sections.js').Uploads} uploads
 * @property {(model: Model) => void} switchModel
 */

/** @param {SizedCatalogue} known @param {StudyForm} form @param {Host} host */
export function studyForm(known, form, { edits, uploads, switchModel }) {
  const { models, distribution_forms: families, designs } = known;
  const model = modelOf(known, form);
  const modelChoice = picker(titledOptions(models), model.name, {
    onchange: () => switchModel(models[modelChoice.selectedIndex]),
  });

  /** @type {Map<string, ReturnType<typeof inputRow>>} */
  const rows = new Map();
  for (const input of model.inputs) {
    const entry = entryFor(known, form, input);
    const inUse = () => kindInUse(known, form, input);
    if (!entry.file) rows.set(input.name, inputRow(model, input, entry, families, inUse));
  }

  /** @param {string} name */
  const rowOf = name => rows.get(name);
  const numbers = model.inputs.filter(input => input.type !== 'word');
  const uncertainNumbers = () => uncertainInputs(known, form).filter(input => numbers.includes(input));
  const data = dataSections(known, form, edits, uploads);
  const correlations = correlationsSection(numbers, form, uncertainNumbers, edits);
  const surveys = surveysSection(model.inputs, form, () => uncertainInputs(known, form), edits);
  const sampling = samplingSection(designs, form.sampling);
  const groups = model.groups.map(group => {
    /** @param {number} position */
    const objection = position => objectionToRemoving(known, form, group.key, position);
    return element('section', {}, memberList(model, group, form.groups[group.key], { edits, rowOf, objection }));
  });

  /** Shows what one part of the form has changed for the others. */
  function refresh() {
    for (const row of rows.values()) row.refresh();
    sampling.hidden = !isSampled(known, form);
    correlations.hidden = form.correlations.length === 0 && uncertainNumbers().length < 2;
    surveys.hidden = form.surveys.length === 0 && sampling.hidden && !form.tables.draws.grid && !form.tables.draws.file;
  }

  const name = textBox(form, 'name', { placeholder: `${model.name} study` });
  const dropWarnings = () => edits.undoably('The warnings were dropped.', () => delete form.otherKeys.warnings);

  // Where a model has regions of its own, they must not be taken for cases.
  const [casesFirst, casesLast] = hasRegions(model) ? [[], [data.cases]] : [[data.cases], []];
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
      form.reminders && reminderBox(form.reminders),
      !!form.otherKeys.warnings && carriedWarnings(dropWarnings),
    ),
    ...casesFirst,
    ...groups,
    ...data.soFar,
    ...data.series,
    element('section', { 'aria-label': 'Inputs' }, topicParts(model, rowOf, currencyBox(form))),
    ...(data.declared.length > 0 ? [element('div', { class: 'folds' }, data.declared)] : []),
    ...casesLast,
    ...data.samples,
    element(
      'div',
      { class: 'folds' },
      correlations,
      sampling,
      model.takes_budget && budgetSection(form),
      surveys,
      data.moreFiles,
      outputsSection(model, form.outputs),
      keepSection(form),
    ),
  ];
  refresh();
  return { sections, refresh, files: data.files, grids: data.grids };
}

/**
 * Those after a removed member change their numbers, so whatever names them would then mean another.
 * @type {(known: SizedCatalogue, form: StudyForm, group: string, position: number) => string | undefined}
 */
function objectionToRemoving(known, form, group, position) {
  const study = studyOf(known, form);
  const user = ['cases', 'draws', 'correlations', 'surveys', 'outputs'].find(key => study[key]);
  if (!user || position === form.groups[group].length - 1) return undefined;
  return `This would renumber the ${group} below, which the ${user} may name. Remove the ${user} first.`;
}

/** @type {(reminders: string[]) => HTMLElement} */
const reminderBox = reminders =>
  element(
    'div',
    { class: 'reminders', role: 'group', 'aria-label': 'For the next period' },
    element('strong', {}, 'For the next period'),
    element(
      'ul',
      {},
      reminders.map(text => element('li', {}, text)),
    ),
  );

/** A clone has its files' values and their warnings, but not the files. @type {(drop: () => void) => HTMLElement} */
const carriedWarnings = drop =>
  element(
    'div',
    { class: 'notice question' },
    element('p', {}, 'This study keeps the warnings about the files that its values came from.'),
    button('I have checked the values: drop the warnings', drop),
  );

/** @type {(model: Model, ticked: string[]) => HTMLElement} */
const outputsSection = (model, ticked) =>
  fold(
    { heading: 'Outputs', hint: 'Which results to compute', isOpen: ticked.length > 0, field: 'outputs' },
    element('p', { class: 'quiet' }, 'Tick none to get all that apply.'),
    tickList(model.outputs, ticked),
  );
