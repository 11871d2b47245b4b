// A study as a form and as YAML, side by side. The server checks it as it is typed.

import { json, submit } from '../common/api.js';
import { untilAnswered } from '../common/connection.js';
import { button, counted, element, fill, latest } from '../common/dom.js';
import { otherNotes, warningBoxes } from '../common/notes.js';
import { titlesOf } from '../common/prose.js';
import { keepClearOf, warningLink } from '../forms/answer-bar.js';
import { draftOfThisEntry, draftsOn, formEditor, startDraft } from '../forms/editor.js';
import { fieldOf, modelOf, sizedCatalogue, templateOf } from '../forms/members.js';
import { showMistakes } from '../forms/mistakes.js';
import { showReadings } from '../forms/readings.js';
import { refreshFolds } from '../forms/topics.js';
import { buildingOf, makeRoom, parentOf, SHELF } from './builder-draft.js';
import { exampleNotice } from './example-notice.js';
import { missingFileBox } from './files/file-section.js';
import { draftUploads, uploadedParts } from './files/uploads.js';
import { PICK_COLUMNS, withFormCures, withLine } from './form-cures.js';
import { studyForm } from './study-form.js';
import { filesOf, formOf, starterForm, studyOf } from './study-state.js';
import { formOfYaml } from './typed-yaml.js';
import { yamlBox } from './yaml-box.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Mistake} Mistake */
/** @typedef {import('./builder-draft.js').Building} Building */

/**
 * @typedef {import('./typed-yaml.js').Reading & {plan?: import('../common/notes.js').Noted & {scenarios: number},
 *   previews?: Record<string, import('./files/table-preview.js').Preview>,
 *   readings?: import('../forms/readings.js').Reading[]}} Answer
 */

// Long enough that a word is typed before it is checked.
const CHECK_PAUSE_MS = 200;

/** @type {(building: Building) => string} */
function describe({ model, forms, yaml, uploads }) {
  const name = forms[model].name.trim() || (yaml === undefined ? `${model} study` : 'typed YAML');
  return uploads.length > 0 ? `${name}, with ${uploads.map(upload => upload.name).join(', ')}` : name;
}

/**
 * @param {import('../forms/members.js').SizedCatalogue} known
 * @param {string | undefined} example Its id, if the address names one.
 * @param {AbortSignal} leaving
 * @returns {Promise<import('../forms/editor.js').Draft<Building> | undefined>}
 */
async function draftToOpen(known, example, leaving) {
  /** @type {{id: string, definition: Definition}[]} */
  const examples = example ? await json('/app/examples', { signal: leaving }) : [];
  if (leaving.aborted) return undefined;
  if (example) history.replaceState(history.state, '', '#/new');
  const study = examples.find(each => each.id === example)?.definition;
  if (study) return startDraft(SHELF, buildingOf(formOf(known, study)));

  /** @type {import('../forms/editor.js').Draft<Building>[]} */
  const drafts = draftsOn(SHELF);
  return draftOfThisEntry(drafts) ?? drafts[0] ?? startDraft(SHELF, buildingOf(starterForm(known, known.models[0])));
}

/** @type {import('../common/api.js').Page} */
export async function builderPage(main, [source, id], leaving) {
  const known = await sizedCatalogue();
  const draft = await draftToOpen(known, source === 'example' ? id : undefined, leaving);
  if (!draft) return;

  const place = element('fieldset', { 'aria-label': 'The study as a form' });
  const locked = element('div');
  const yaml = yamlBox(text => {
    editor.state().yaml = text;
    editor.changed();
  });
  const count = element('p', { class: 'count', role: 'status' });
  const notes = element('div');
  const examples = element('div');
  const warning = element('div', { class: 'bar-only' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const firstMistake = () => place.querySelector('.mistake:not(:empty), .to-mend');
  const finder = button('Show the first', () => firstMistake()?.scrollIntoView({ block: 'center' }), 'link');
  const run = button('Run study', runStudy, 'primary');
  const editor = formEditor({ shelf: SHELF, place, draw, follow, describe, makeRoom }, draft, leaving);
  const form = () => editor.state().forms[editor.state().model];
  const isYamlTyped = () => editor.state().yaml !== undefined;

  /** From any edit in the form on, the form is the study. @param {() => unknown} change */
  const inForm = change => () => {
    editor.state().yaml = undefined;
    change();
  };

  /** @type {import('../forms/editor.js').Edits} */
  const edits = {
    changed: inForm(editor.changed),
    reshape: change => editor.reshape(inForm(change)),
    undoably: (news, change) => editor.undoably(news, inForm(change)),
  };
  const uploads = draftUploads(known, editor, edits);

  /** @type {ReturnType<typeof studyForm>} */
  let view;

  function draw() {
    view = studyForm(known, form(), { edits, uploads, switchModel });
    return view.sections;
  }

  function follow() {
    view.refresh();
    refreshFolds(place);
    fill(examples, exampleNotice(known, form(), edits));
    yaml.show(editor.state().yaml ?? studyOf(known, form()));

    // Until the form is known to hold the typed YAML, an edit in it could lose that.
    place.disabled = isYamlTyped();
    if (!isYamlTyped()) fill(locked);
    run.disabled = true;
    count.classList.add('checking');
    check();
  }

  /** @param {import('../common/api.js').Model} model */
  function switchModel(model) {
    edits.reshape(() => {
      const { name } = form();
      editor.state().model = model.name;
      editor.state().forms[model.name] ??= starterForm(known, model);
      form().name = name;
    });
  }

  async function runStudy() {
    run.disabled = true;
    try {
      await submit(body(), parentOf(editor.state()));
      editor.finish();
    } finally {
      run.disabled = false;
    }
  }

  function body(files = uploadedParts(known, editor.state())) {
    const parts = new FormData();
    parts.append('study', new Blob([yaml.text()]));
    for (const [key, file] of files) parts.append(key, file);
    return parts;
  }

  /** @type {(body: FormData, signal: AbortSignal) => Promise<Answer>} */
  function ask(body, signal) {
    const wait = () => (count.textContent = 'Waiting for the server');
    return untilAnswered(() => json('/app/check', { method: 'POST', body, signal }), signal, wait);
  }

  /** Whether the form now holds all of it. @param {import('./typed-yaml.js').Reading} reading */
  function showInForm(reading) {
    const { form, isWhole } = formOfYaml(known, reading, editor.state().forms);
    if (!form) return false;
    editor.state().model = form.model;
    editor.state().forms[form.model] = form;
    editor.redraw();
    return isWhole;
  }

  /** Which uploads go with the YAML is known only once it has been read. @param {AbortSignal} signal */
  async function checkYaml(signal) {
    let answer = await ask(body([]), signal);
    let isWhole = showInForm(answer);
    if (uploadedParts(known, editor.state()).length > 0) {
      answer = await ask(body(), signal);
      isWhole = !!answer.written && showInForm(answer);
    }
    place.disabled = !isWhole;
    fill(locked, !isWhole && whyLocked(answer.errors.length > 0));
    fill(examples, isWhole && exampleNotice(known, form(), edits));
    return answer;
  }

  /** @param {boolean} hasMistakes */
  function whyLocked(hasMistakes) {
    const cause = hasMistakes ? 'until it is mended' : 'since it is too long';
    const missing = filesOf(known, form()).filter(([, use]) => !uploads.has(use));
    const leave = () => editor.start({ ...structuredClone(editor.state()), yaml: undefined });
    return element(
      'div',
      { class: 'notice question' },
      element('p', {}, `The form cannot hold all of the YAML ${cause}. It is locked, so that none of that is lost.`),
      ...missing.map(([, use]) => missingFileBox(use, file => uploads.supply(file, use))),
      button('Keep the YAML as another draft, and use the form', leave),
    );
  }

  /** @param {AbortSignal} signal */
  async function checkNow(signal) {
    try {
      show(await (isYamlTyped() ? checkYaml(signal) : ask(body(), signal)));
    } catch (error) {
      // Running it is then the way to ask again, and has every check too.
      signal.throwIfAborted();
      count.classList.remove('checking');
      count.textContent = 'Not checked';
      run.disabled = false;
      throw error;
    }
    editor.keep();

    // A file's headings may have given inputs, whose values in the form then stand aside.
    if (!isYamlTyped() && yaml.differsFrom(studyOf(known, form()))) follow();
  }

  const check = latest(checkNow, leaving, CHECK_PAUSE_MS);

  /** @param {Answer} answer */
  function show({ plan, errors, previews, readings }) {
    const model = modelOf(known, form());

    /** @param {string} key */
    const pathOf = key => (model.inputs.some(input => input.name === key) ? fieldOf(model, key) : key);
    const files = view.files.map(file => pathOf(file.key));
    const cured = place.disabled ? errors : withFormCures(errors, files);

    /** @type {Mistake[]} */
    const mistakes = isYamlTyped() ? cured.map(withLine) : cured;
    for (const file of view.files) {
      const needsColumns = mistakes.some(
        ({ field, message }) => field === pathOf(file.key) && message === PICK_COLUMNS,
      );
      file.show(previews?.[file.key], needsColumns);
    }
    view.refresh();
    const titles = isYamlTyped() ? undefined : titlesOf(model);
    const outsideGrids = view.grids.reduce((left, grid) => grid.showMistakes(left, titles), mistakes);
    showMistakes(place, general, outsideGrids, titles);
    showReadings(place, readings ?? []);
    const toMend = mistakes.length + view.grids.filter(grid => grid.isInDoubt()).length;
    count.classList.remove('checking');
    count.textContent =
      plan && toMend === 0 ? counted(plan.scenarios, 'scenario') : `${counted(toMend, 'thing')} to mend`;
    fill(notes, plan && warningBoxes(plan), plan && otherNotes(plan));
    fill(warning, warningLink(outcome));
    run.disabled = toMend > 0;
    finder.hidden = !firstMistake();
  }

  place.addEventListener('input', ({ target }) => {
    const isUpload = target instanceof HTMLInputElement && target.type === 'file';
    if (!isUpload) edits.changed();
  });

  const bar = element('div', { class: 'toolbar' }, warning, count, run, finder);
  const outcome = element('section', { 'aria-label': 'Run' }, bar, general, examples, notes);
  const startAgain = () => editor.start(buildingOf(starterForm(known, templateOf(known, form().model))));
  const columns = element(
    'div',
    { class: 'builder' },
    element('div', {}, locked, place),
    element('div', {}, outcome, yaml.element),
  );
  fill(
    main,
    element('div', { class: 'toolbar' }, element('h1', {}, 'New study'), button('Start again', startAgain)),
    element(
      'p',
      { class: 'lead' },
      'Fix what you know, list what you want to compare, and mark the rest as uncertain.',
    ),
    editor.notices,
    columns,
  );
  finder.hidden = true;
  keepClearOf(bar, place, leaving);
  editor.open();
}
