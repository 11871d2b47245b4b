// @ts-check
// A form for a study, made from the model's declaration. The server checks it as it is typed.

import { catalogue, json, submit } from './api.js';
import { button, copyButton, counted, element, fill, latest, select } from './dom.js';
import { inputRow } from './input-row.js';
import { showMistakes } from './mistakes.js';
import { toYaml } from './yaml.js';

/** @typedef {import('./api.js').Definition} Definition */

/** The study being built, which survives a visit to another page. @type {Definition | undefined} */
let draft;

/** @type {File | undefined} */
let casesFile;

/** YAML that was typed after the form was last changed. It may have mistakes that no draft can hold. @type {string | undefined} */
let typedYaml;

/** What was entered for each model that was switched away from. @type {Record<string, [Definition, File | undefined]>} */
const setAside = {};

/** @param {Definition} definition */
export function openInBuilder(definition) {
  [draft, casesFile, typedYaml] = [definition, undefined, undefined];
  location.hash = '#/new';
}

/** @type {(model: import('./api.js').Model) => Definition} */
const starter = model => ({
  model: model.name,
  inputs: Object.fromEntries(
    model.inputs.filter(input => input.in_starter && input.default == null).map(input => [input.name, input.example]),
  ),
});

/** @type {import('./api.js').Page} */
export async function builderPage(main, [source, id], leaving) {
  const { models, distributions, designs } = await catalogue();
  if (source === 'example') {
    /** @type {{id: string, definition: Definition}[]} */
    const examples = await json('/app/examples', { signal: leaving });
    [draft, casesFile, typedYaml] = [examples.find(example => example.id === id)?.definition, undefined, undefined];
    history.replaceState(null, '', '#/new');
  }

  const form = element('div');
  const yaml = element('textarea', { rows: 20, spellcheck: 'false', 'aria-label': 'The study as YAML' });
  const count = element('p', { class: 'count', role: 'status' });
  const notes = element('ul', { class: 'notes' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const run = button(
    'Run study',
    () => {
      run.disabled = true;
      return submit(body()).finally(() => (run.disabled = false));
    },
    'primary',
  );

  /** @type {() => Definition} */
  let readForm;

  function body() {
    const parts = new FormData();
    parts.append('study', new Blob([yaml.value]));
    if (casesFile) parts.append('cases', casesFile);
    return parts;
  }

  const check = latest(
    async signal => {
      const { errors, plan, definition } = await json('/app/check', { method: 'POST', body: body(), signal });
      const yamlIsTyped = typedYaml !== undefined;
      if (yamlIsTyped && definition)
        drawForm((draft = casesFile ? { ...definition, cases: casesFile.name } : definition));
      showMistakes(
        form,
        general,
        yamlIsTyped
          ? errors.map((/** @type {any} */ error) => ({ ...error, field: `Line ${error.line ?? 1}: ${error.field}` }))
          : errors,
      );
      count.textContent = plan ? counted(plan.scenarios, 'scenario') : `${counted(errors.length, 'thing')} to mend`;
      fill(
        notes,
        (plan?.notes ?? []).map((/** @type {string} */ note) => element('li', {}, note)),
      );
      run.disabled = !plan;
    },
    leaving,
    200,
  );

  /** @param {boolean} inYaml */
  function changed(inYaml) {
    typedYaml = inYaml ? yaml.value : undefined;
    if (!inYaml) yaml.value = toYaml((draft = readForm()));
    run.disabled = true;
    check();
  }

  /** @param {Definition} definition */
  function redraw(definition) {
    drawForm(definition);
    changed(false);
  }

  /** @param {Definition} definition */
  function drawForm(definition) {
    const model = models.find(each => each.name === definition.model) ?? models[0];
    const name = element('input', { value: definition.name ?? '', placeholder: `${model.name} study` });
    const modelChoice = select(
      models.map(each => each.name),
      model.name,
      {
        onchange() {
          setAside[model.name] = [readForm(), casesFile];
          const [next, file] = setAside[modelChoice.value] ?? [starter(models[modelChoice.selectedIndex])];
          casesFile = file;
          redraw({ ...next, name: name.value });
          form.querySelector('select')?.focus();
        },
      },
    );
    const rows = model.inputs.map(input => inputRow(input, definition.inputs[input.name], distributions));
    const sampling = samplingSection(designs, definition.sampling);
    const ticks = model.outputs.map(output =>
      element('input', { type: 'checkbox', value: output.name, checked: !!definition.outputs?.includes(output.name) }),
    );

    readForm = () => {
      const inputs = Object.fromEntries(
        rows.map((row, i) => [model.inputs[i].name, row.read()]).filter(([, value]) => value !== undefined),
      );
      const ticked = ticks.filter(tick => tick.checked).map(tick => tick.value);
      const outputs = [
        ...new Set([...(definition.outputs ?? []).filter(output => ticked.includes(output)), ...ticked]),
      ];
      const uncertain = Object.values(inputs).some(value => value.distribution);
      sampling.section.hidden = !uncertain;
      return {
        name: name.value.trim(),
        model: model.name,
        inputs,
        cases: definition.cases,
        sampling: uncertain ? sampling.read() : undefined,
        outputs: outputs.length ? outputs : undefined,
      };
    };

    /** @param {File | undefined} file */
    async function useCases(file) {
      // A copy, since a browser refuses to send a file that was saved again after it was chosen.
      casesFile = file && new File([await file.arrayBuffer()], file.name);
      if (file && typedYaml !== undefined) changed(true);
      else redraw({ ...readForm(), cases: file?.name });
    }

    fill(
      form,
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
      ),
      element(
        'section',
        {},
        element('h2', {}, 'Inputs'),
        rows.map(({ row }) => row),
      ),
      sampling.section,
      casesSection(definition.cases, useCases),
      element(
        'section',
        {},
        element('h2', {}, 'Outputs'),
        element('p', { class: 'quiet' }, 'Tick none to get all that apply.'),
        element(
          'div',
          { class: 'ticks' },
          ticks.map((tick, i) => element('label', { title: model.outputs[i].meaning }, tick, tick.value)),
        ),
      ),
    );
    readForm();
  }

  for (const type of ['input', 'change'])
    form.addEventListener(type, ({ target }) => {
      const isUpload = target instanceof HTMLInputElement && target.type === 'file';
      if (!isUpload && (type === 'input' || target instanceof HTMLSelectElement)) changed(false);
    });
  yaml.addEventListener('input', () => changed(true));
  fill(
    main,
    element('h1', {}, 'New study'),
    element(
      'p',
      { class: 'lead' },
      'Fix what you know, list what you want to compare, and mark the rest as uncertain.',
    ),
    element(
      'div',
      { class: 'builder' },
      form,
      element(
        'div',
        {},
        element('section', { 'aria-label': 'Run' }, element('div', { class: 'toolbar' }, count, run), general, notes),
        element(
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
        ),
      ),
    ),
  );
  drawForm(draft ?? starter(models[0]));
  yaml.value = typedYaml ?? '';
  changed(typedYaml !== undefined);
}

/** @type {(designs: string[], initial?: Record<string, any>) => {section: HTMLElement, read: () => Record<string, any>}} */
function samplingSection(designs, initial) {
  const design = select(designs, initial?.design ?? 'saltelli');
  const samples = element('input', { value: initial?.samples ?? 1024 });
  const seed = element('input', { value: initial?.seed ?? 1 });
  return {
    read: () => ({ ...initial, design: design.value, samples: samples.value.trim(), seed: seed.value.trim() }),
    section: element(
      'section',
      { 'data-field': 'sampling' },
      element('h2', {}, 'Sampling'),
      element(
        'div',
        { class: 'parts' },
        element('label', {}, 'Design', design),
        element('label', {}, 'Samples', samples),
        element('label', {}, 'Seed', seed),
      ),
      element(
        'p',
        { class: 'help' },
        'saltelli shows what drives the answer, interactions included. sobol is the quickest way to its range. one at a time gives a tornado chart.',
      ),
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    ),
  };
}

/** @type {(cases: any, use: (file?: File) => unknown) => HTMLElement} */
function casesSection(cases, use) {
  const upload = element('input', {
    type: 'file',
    accept: '.csv,.tsv,.txt,.xlsx',
    onchange: () => use(upload.files?.[0]),
  });
  return element(
    'section',
    {},
    element('h2', {}, 'Cases'),
    element(
      'p',
      { class: 'quiet' },
      'Inputs that go together, such as regions: a column for each input, an optional label column, and a row for each case.',
    ),
    cases
      ? element(
          'div',
          { class: 'toolbar' },
          element('strong', {}, typeof cases === 'string' ? cases : counted((cases.rows ?? cases).length, 'case')),
          button('Remove the cases', () => use()),
        )
      : element('label', {}, 'A CSV, TSV or Excel file', upload),
  );
}
