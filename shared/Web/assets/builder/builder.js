// A study as a form and as YAML, side by side. The server checks it as it is typed.

import { json, submit } from '../common/api.js';
import { button, copyButton, counted, element, fill, latest } from '../common/dom.js';
import { otherNotes, warningBoxes } from '../common/notes.js';
import { focusLastMember } from '../forms/member-list.js';
import { exampleLists, fieldOf, flattened, modelOf, sizedCatalogue, statedPolicy } from '../forms/members.js';
import { isWithin, showMistakes } from '../forms/mistakes.js';
import { showReadings } from '../forms/readings.js';
import { isMapping, toYaml } from '../forms/yaml.js';
import { draft, keepStudy, keepUploads, startFrom } from './builder-draft.js';
import { CALENDAR_KEYS } from './calendar-boxes.js';
import { namesFile } from './files/file-section.js';
import { labelOf } from './inputs/input-boxes.js';
import { FORM_KEYS, studyForm, TABLES } from './study-form.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Mistake} Mistake */

// Long enough that a word is typed before it is checked.
const CHECK_PAUSE_MS = 200;

// A checked definition may have these from its files, and must not pin them in the draft.
const DERIVED_KEYS = [...CALENDAR_KEYS, 'warnings'];

/**
 * What was entered for each model that was switched away from.
 * @type {Map<string, {study: Definition, files: Map<string, File>}>}
 */
const setAside = new Map();

/** @type {(model: import('../common/api.js').Model) => Definition} */
const starter = model => ({
  model: model.name,
  ...exampleLists(model),
  inputs: {
    ...statedPolicy(model),
    ...Object.fromEntries(
      model.inputs.filter(input => input.in_starter && input.default == null).map(input => [input.name, input.example]),
    ),
  },
});

/**
 * The draft for typed YAML, if the form can hold it. The checked definition has each input in the form's own terms,
 * but a file's values in place of its name, so whatever names a file or has no controls is taken as it was written.
 * @param {{definition?: Definition, written?: any, errors: Mistake[]}} answer
 * @param {import('../forms/members.js').SizedCatalogue} known
 * @returns {Definition | undefined}
 */
function draftOf(answer, known) {
  if (!isMapping(answer.written)) return answer.definition;
  const model = modelOf(known, answer.written);
  const written = flattened(model, answer.written);
  const definition = answer.definition && flattened(model, answer.definition);
  const inputs = isMapping(written.inputs) ? written.inputs : {};
  const observed = Object.entries(inputs).filter(([, value]) => namesFile(value));
  const tables = Object.keys(TABLES)
    .map(key => [key, written[key] ?? draft.files.get(key)?.name])
    .filter(([, value]) => typeof value === 'string' || (isMapping(value) && !value.rows));
  const others = Object.entries(written).filter(([key]) => !FORM_KEYS.includes(key));

  // Mistakes about a file are mended in the form, so they must not keep the study out of it.
  const fileKeys = [...observed, ...tables, ...others.filter(([, value]) => namesFile(value))].map(([key]) => key);
  /** @type {(mistake: Mistake) => boolean} */
  const isAboutFile = ({ field, message }) =>
    message.includes('is missing. Give') ||
    CALENDAR_KEYS.includes(field) ||
    fileKeys.some(key => isWithin(field, key) || isWithin(field, fieldOf(model, key)));
  const canMend = fileKeys.length > 0 && answer.errors.every(isAboutFile);
  if (!definition && !canMend) return undefined;

  const study = definition ?? { ...written, inputs };
  return {
    ...study,
    ...Object.fromEntries(DERIVED_KEYS.map(key => [key, undefined])),
    ...Object.fromEntries([...tables, ...others]),
    inputs: { ...study.inputs, ...Object.fromEntries(observed) },
  };
}

/** A mistake in a file has no line, and goes beside that file. @type {(mistake: Mistake) => Mistake} */
const withLine = mistake => (mistake.line ? { ...mistake, field: `Line ${mistake.line}: ${mistake.field}` } : mistake);

/** The server's cure is for someone who writes a file, and the form has lists. @type {(mistake: Mistake) => Mistake} */
function withFormCure(mistake) {
  if (mistake.message.startsWith('has no column named after an input')) {
    return { ...mistake, message: 'is read. Now say under “Columns” which column holds what.', isNextStep: true };
  }
  const [, input, percentile] = /^(.+)\.(p[\d.]+)$/.exec(mistake.field) ?? [];
  if (percentile && mistake.message.includes('is empty')) {
    return {
      ...mistake,
      field: input,
      message: `needs a value for percentile ${percentile.slice(1)}.`,
      isNextStep: true,
    };
  }
  const [, field, key] = /^(inputs\.\w+)\.(min|mode|max|mean|sd|from|to)$/.exec(mistake.field) ?? [];
  if (!key || !mistake.message.startsWith('is missing.')) return mistake;
  return { ...mistake, field, message: `needs a value under “${labelOf(key)}”.`, isNextStep: true };
}

/** @type {import('../common/api.js').Page} */
export async function builderPage(main, [source, id], leaving) {
  const known = await sizedCatalogue();
  if (source === 'example') {
    /** @type {{id: string, definition: Definition}[]} */
    const examples = await json('/app/examples', { signal: leaving });
    startFrom(examples.find(example => example.id === id)?.definition);
    history.replaceState(history.state, '', '#/new');
  }

  const place = element('div');
  const yaml = element('textarea', { rows: 20, spellcheck: 'false', 'aria-label': 'The study as YAML' });
  const count = element('p', { class: 'count', role: 'status' });
  const notes = element('div');
  const general = element('p', { class: 'notice', role: 'alert' });
  const firstMistake = () => place.querySelector('.mistake:not(:empty)');
  const finder = button('Show the first', () => firstMistake()?.scrollIntoView({ block: 'center' }), 'link');
  const run = button('Run study', runStudy, 'primary');

  /** @type {ReturnType<typeof studyForm>} */
  let form;

  async function runStudy() {
    run.disabled = true;
    try {
      await submit(body());
    } finally {
      run.disabled = false;
    }
  }

  function body() {
    const parts = new FormData();
    parts.append('study', new Blob([yaml.value]));

    // Typed YAML may have stopped naming a column's file, and the server refuses a part that nothing uses.
    for (const [key, file] of draft.files) {
      const isUsed = key in TABLES || draft.typedYaml === undefined || draft.typedYaml.includes(file.name);
      if (isUsed) parts.append(key, file);
    }
    return parts;
  }

  /** @param {AbortSignal} signal */
  async function askServer(signal) {
    const answer = await json('/app/check', { method: 'POST', body: body(), signal });
    const { plan, previews } = answer;

    /** @type {Mistake[]} */
    let mistakes = answer.errors;
    if (draft.typedYaml !== undefined) {
      const typed = draftOf(answer, known);
      if (typed) drawForm(typed);
      mistakes = mistakes.map(withLine);
    } else {
      mistakes = mistakes.map(withFormCure);
    }

    form.show(previews ?? {});
    showMistakes(place, general, mistakes);
    showReadings(place, answer.readings ?? []);
    count.textContent = plan ? counted(plan.scenarios, 'scenario') : `${counted(mistakes.length, 'thing')} to mend`;
    fill(notes, plan && warningBoxes(plan), plan && otherNotes(plan));
    run.disabled = !plan;
    finder.hidden = !firstMistake();
  }

  const check = latest(askServer, leaving, CHECK_PAUSE_MS);

  function yamlChanged() {
    draft.typedYaml = yaml.value;
    keepStudy();
    run.disabled = true;
    check();
  }

  function formChanged() {
    draft.typedYaml = undefined;
    draft.study = form.read();
    keepStudy();
    yaml.value = toYaml(draft.study);
    run.disabled = true;
    check();
  }

  /** @param {Definition} definition */
  function redraw(definition) {
    drawForm(definition);
    formChanged();
  }

  /** @param {Definition} definition */
  function resize(definition) {
    redraw(definition);
    focusLastMember(place);
  }

  /** @param {import('../common/api.js').Model} model */
  function switchModel(model) {
    const study = form.read();
    setAside.set(study.model, { study, files: draft.files });
    const next = setAside.get(model.name) ?? { study: starter(model), files: new Map() };
    draft.files = next.files;
    keepUploads();
    redraw({ ...next.study, name: study.name });
    place.querySelector('select')?.focus();
  }

  /** @type {(key: string, file: File, withFile: () => Definition) => Promise<void>} */
  async function upload(key, file, withFile) {
    // A copy, since a browser refuses to send a file that was saved again after it was chosen.
    const bytes = await file.arrayBuffer();
    const flat = draft.study && flattened(modelOf(known, draft.study), draft.study);
    const named = (flat?.inputs[key] ?? flat?.[key])?.file;
    draft.files.set(key, new File([bytes], named ?? file.name));
    keepUploads();
    if (draft.typedYaml !== undefined && (named || key in TABLES)) yamlChanged();
    else redraw(withFile());
  }

  /** @param {string} key */
  function removeUpload(key) {
    draft.files.delete(key);
    keepUploads();
  }

  function startAgain() {
    const model = modelOf(known, form.read());
    startFrom(undefined);
    redraw(starter(model));
  }

  /** @param {Definition} definition */
  function drawForm(definition) {
    draft.study = definition;
    const actions = { changed: formChanged, redraw, resize, switchModel, upload, removeUpload };
    form = studyForm(definition, known, { files: draft.files, ...actions });
    fill(place, form.sections);
  }

  place.addEventListener('input', ({ target }) => {
    const isUpload = target instanceof HTMLInputElement && target.type === 'file';
    if (!isUpload) formChanged();
  });
  place.addEventListener('change', ({ target }) => {
    if (target instanceof HTMLSelectElement) formChanged();
  });
  yaml.addEventListener('input', yamlChanged);

  const outcome = element(
    'section',
    { 'aria-label': 'Run' },
    element('div', { class: 'toolbar' }, count, run, finder),
    general,
    notes,
  );
  const asFile = element(
    'section',
    {},
    element('h2', {}, 'As a study file'),
    yaml,
    element(
      'div',
      { class: 'toolbar' },
      element('span', { class: 'quiet' }, 'Edit or paste YAML here.'),
      copyButton('Copy', () => yaml.value),
    ),
  );
  fill(
    main,
    element('div', { class: 'toolbar' }, element('h1', {}, 'New study'), button('Start again', startAgain)),
    element(
      'p',
      { class: 'lead' },
      'Fix what you know, list what you want to compare, and mark the rest as uncertain.',
    ),
    element('div', { class: 'builder' }, place, element('div', {}, outcome, asFile)),
  );
  finder.hidden = true;
  drawForm(draft.study ?? starter(known.models[0]));
  if (draft.typedYaml === undefined) {
    formChanged();
  } else {
    yaml.value = draft.typedYaml;
    yamlChanged();
  }
}
