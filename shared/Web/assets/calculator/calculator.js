// One scenario, answered as it is typed. Once a field is "not sure", the answer is that of a small study.

import { openInBuilder } from '../builder/builder-draft.js';
import { json } from '../common/api.js';
import { untilAnswered } from '../common/connection.js';
import { button, copyButton, element, fill, latest } from '../common/dom.js';
import { prose, titlesOf } from '../common/prose.js';
import { makeTablesSortable } from '../common/sortable-table.js';
import { keepClearOf, repeatAnswer } from '../forms/answer-bar.js';
import { currencyBox } from '../forms/currency-box.js';
import { rowsCalled, tableFold, usualColumns } from '../forms/declared-table.js';
import { draftOfThisEntry, draftsOn, formEditor, startDraft } from '../forms/editor.js';
import { blankGrid } from '../forms/grid/grid-state.js';
import { gridStarter, tableGrid } from '../forms/grid/grid.js';
import { memberList } from '../forms/member-list.js';
import { modelOf, sizedCatalogue, templateOf } from '../forms/members.js';
import { showMistakes } from '../forms/mistakes.js';
import { ESTIMATES, showReadings } from '../forms/readings.js';
import { seriesBox } from '../forms/series-box.js';
import { hasLogs, hasRegions, isOfSoFar, soFarParts } from '../forms/so-far.js';
import { topicParts } from '../forms/topics.js';
import { calculatorField } from './calculator-field.js';
import { fromQuery, toQuery } from './calculator-link.js';
import { estimatesOf, exampleCalculation, examplesIn, fieldFor, isAnyUnsure, studyOf } from './calculator-state.js';

/** @typedef {import('../common/api.js').Mistake} Mistake */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('../forms/members.js').SizedCatalogue} SizedCatalogue */
/** @typedef {import('./calculator-state.js').Calculation} Calculation */
/** @typedef {import('../forms/editor.js').Draft<Calculation>} Draft */
/** @typedef {{errors: Mistake[], readings?: import('../forms/readings.js').Reading[], html?: string}} Reply */

// Enough to tell one draft from another.
const VALUES_IN_DESCRIPTION = 3;

/** The server knows a low and a high value as a study file does. @type {(mistake: Mistake) => Mistake} */
function withLowAndHigh(mistake) {
  const [, field, end] = /^(.*?)(?:\.(min|max|p[159]0))?$/.exec(mistake.field) ?? [];
  const cured = mistake.message.replace('use min or max', 'give the least and the most');
  const named = `${end ? `has a ${end} that ` : ''}${cured}`;
  const message = named.replace(/\b(min|max|p[159]0)\b/g, key => `${ESTIMATES[key]} value`);
  return { ...mistake, field, message: message.replace(/^(has a \w+ value) that (for .*?) (?=is )/, '$2 $1 that ') };
}

/**
 * A link opens as a draft of its own, beside any that the tab already has.
 * @type {(known: SizedCatalogue, template: Model, shelf: string) => {draft: Draft, unknown?: string[]}}
 */
function draftToOpen(known, template, shelf) {
  /** @type {Draft[]} */
  const drafts = draftsOn(shelf);
  const query = location.hash.split('?')[1];
  const draft = draftOfThisEntry(drafts) ?? (query ? undefined : drafts[0]);
  if (draft) return { draft };
  if (!query) return { draft: startDraft(shelf, exampleCalculation(template)) };

  const { form, unknown } = fromQuery(known, template, new URLSearchParams(query));
  const linked = toQuery(modelOf(known, form), form);
  const same = drafts.find(({ state }) => toQuery(modelOf(known, state), state) === linked);
  return { draft: same ?? startDraft(shelf, form), unknown };
}

/** @type {(model: Model, form: Calculation) => string} */
function describe(model, form) {
  const typed = model.inputs.flatMap(input => {
    const field = fieldFor(model, form, input);
    const value = field.isUnsure ? estimatesOf(input, field).join(' to ') : !field.isExample && field.value.trim();
    return value && input.type !== 'word' ? `${input.title} ${value}` : [];
  });
  return typed.slice(0, VALUES_IN_DESCRIPTION).join('; ') || `${model.title} calculator`;
}

/** @type {import('../common/api.js').Page} */
export async function calculatorPage(main, [name], leaving) {
  const known = await sizedCatalogue();
  if (leaving.aborted) return;
  const template = templateOf(known, name);
  const shelf = `${template.name} calculator`;
  const answer = element('div', { id: 'answer' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const option = template.inputs.find(input => input.name === template.compared)?.title.toLowerCase();
  const comparing = element(
    'p',
    { class: 'quiet', hidden: true },
    `While a field is not sure, every ${option} is tried.`,
  );
  const outcome = element('section', { 'aria-label': 'Answer' }, comparing, general, answer);
  const bar = element('div', { class: 'answer-bar' });
  const place = element('form', { onsubmit: (/** @type {Event} */ event) => event.preventDefault() });
  const { draft, unknown } = draftToOpen(known, template, shelf);
  const editor = formEditor(
    { shelf, place, draw, follow, describe: form => describe(modelOf(known, form), form) },
    draft,
    leaving,
  );

  /** @type {ReturnType<typeof tableGrid>[]} */
  let grids = [];

  /** @returns {[Model, Calculation]} */
  const current = () => [modelOf(known, editor.state()), editor.state()];

  /** @returns {HTMLElement[]} */
  function draw() {
    const [model, form] = current();
    const rows = new Map(
      model.inputs.map(input => [input.name, calculatorField(model, input, fieldFor(model, form, input))]),
    );

    /** @param {string} name */
    const rowOf = name => rows.get(name);
    grids = [];

    /** @param {import('../common/api.js').DeclaredTable} table */
    const foldOf = table => tablePart(model, form, table);
    const tables = model.tables.filter(table => !isOfSoFar(table)).map(foldOf);
    const soFar = hasLogs(model) ? soFarParts(model, form, foldOf) : [];
    return [
      ...(hasRegions(model) ? soFar : []),
      ...model.groups.flatMap(group => memberList(model, group, form.groups[group.key], { edits: editor, rowOf })),
      ...model.all_series.flatMap(series => seriesBox(series, form.series[series.key], model)),
      ...topicParts(model, rowOf, currencyBox(form)),
      ...(hasRegions(model) ? [] : soFar),
      ...(tables.length > 0 ? [element('div', { class: 'folds' }, tables)] : []),
    ];
  }

  /** @type {(model: Model, form: Calculation, table: import('../common/api.js').DeclaredTable) => HTMLElement} */
  function tablePart(model, form, table) {
    const { key } = table;
    const noun = rowsCalled(table);
    const typed = (form.grids ??= {});

    // A calculator has no cases for a row to name.
    const fields = table.columns.filter(column => column.name !== 'case');
    const grid = typed[key] && tableGrid({ key, noun, fields }, typed[key], editor, () => delete typed[key]);
    if (grid) grids.push(grid);
    const add = () => (typed[key] = blankGrid(usualColumns(fields)));
    const parts = grid?.parts ?? [gridStarter(`Type or paste the ${noun}`, key, editor, add)];
    return tableFold(model, table, form, !!grid, parts);
  }

  function follow() {
    answer.ariaBusy = 'true';
    calculate();
    history.replaceState(history.state, '', `#/calculator/${template.name}?${toQuery(...current())}`);
  }

  /** An answer to other inputs is never left standing. @param {string} reason */
  function withhold(reason) {
    fill(answer, element('p', { class: 'quiet' }, reason));
    repeatAnswer(bar, outcome);
  }

  /** What must be given before the server is asked. @type {(model: Model, form: Calculation) => string | undefined} */
  function whatIsLacking(model, form) {
    if (grids.some(grid => grid.isInDoubt())) return 'Say what the pasted numbers mean to see the answer.';
    const unfinished = model.inputs.find(input => estimatesOf(input, fieldFor(model, form, input)).includes(''));
    const middle = unfinished && fieldFor(model, form, unfinished).hasMiddle ? ', a middle' : '';
    return unfinished && `Give a low${middle} and a high value for “${unfinished.title}”.`;
  }

  const calculate = latest(async signal => {
    const [model, form] = current();
    const lacking = whatIsLacking(model, form);
    comparing.hidden = !model.compared || !isAnyUnsure(model, form);
    try {
      if (lacking) show(model, { errors: [] }, lacking);
      else show(model, await ask(model, form, signal), 'Mend the inputs to see the answer.');
    } catch (error) {
      if (!signal.aborted) withhold('The answer could not be worked out. Change a field to try again.');
      throw error;
    } finally {
      if (!signal.aborted) answer.ariaBusy = 'false';
    }
  }, leaving);

  /** @type {(model: Model, form: Calculation, signal: AbortSignal) => Promise<Reply>} */
  function ask(model, form, signal) {
    // A study takes long enough for an old request, such as for a low value, to be read as a new one.
    const hasAnswer = answer.querySelector('.tile, .answer, .findings');
    if (!hasAnswer && isAnyUnsure(model, form)) withhold('Working out the answer. This can take some seconds.');

    function wait() {
      withhold('Waiting for the server. The answer will follow by itself.');
      answer.ariaBusy = 'false';
    }

    const body = JSON.stringify(studyOf(model, form));
    return untilAnswered(() => json('/app/calculate', { method: 'POST', body, signal }), signal, wait);
  }

  /** @type {(model: Model, reply: Reply, otherwise: string) => void} */
  function show(model, { errors, readings, html }, otherwise) {
    const outsideGrids = grids.reduce((left, grid) => grid.showMistakes(left, titlesOf(model)), errors);
    showMistakes(place, general, outsideGrids.map(withLowAndHigh), titlesOf(model));
    showReadings(place, readings ?? []);
    if (!html) return withhold(otherwise);

    // The server escapes all text in its markup.
    answer.innerHTML = html;
    makeTablesSortable(answer);
    repeatAnswer(bar, outcome);
  }

  function turnIntoStudy() {
    const study = { name: `From the ${template.title.toLowerCase()} calculator`, ...studyOf(...current()) };
    return openInBuilder(study, examplesIn(...current()), editor.state().grids);
  }

  const ignored = unknown?.map(key => `\`${key}\``).join(', ');
  const actions = element(
    'div',
    {},
    button('Start again', () => editor.start(exampleCalculation(template))),
    copyButton('Copy link', () => location.href),
    button('Turn into a study', turnIntoStudy, 'primary'),
  );
  fill(
    main,
    element('div', { class: 'toolbar' }, element('h1', {}, `${template.title} calculator`), actions),
    element('p', { class: 'lead' }, template.question),
    ignored && element('p', { class: 'warning' }, prose(`The link gave ${ignored}, for which there is no field here.`)),
    editor.notices,
    element('div', { class: 'calculator' }, element('section', { 'aria-label': 'Inputs' }, place), outcome),
    bar,
  );
  place.addEventListener('input', editor.changed);
  keepClearOf(bar, place, leaving);
  editor.open();
}
