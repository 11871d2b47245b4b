// @ts-check
// The builder's form for one study, made from its model's declaration.

import { budgetSection } from './budget-section.js';
import { correlationsSection } from './correlations.js';
import { button, element, fill, select } from './dom.js';
import { fileSection, namesFile, uploadBox } from './file-section.js';
import { inputRow } from './input-row.js';
import { fieldOf, flattened, modelOf, nested } from './members.js';
import { listSections } from './study-lists.js';

/** @typedef {import('./api.js').Definition} Definition */
/** @typedef {import('./api.js').Model} Model */
/** @typedef {import('./table-preview.js').Preview} Preview */

/**
 * What the form asks of the page that holds it.
 * @typedef {object} Host
 * @property {Map<string, File>} files The uploads, by the key that uses each.
 * @property {() => void} changed
 * @property {(definition: Definition) => void} redraw
 * @property {(definition: Definition) => void} resize Redraws it with a member more or fewer.
 * @property {(model: Model) => void} switchModel
 * @property {(key: string, file: File, withFile: () => Definition) => unknown} upload
 */

/** The top-level keys that the form has controls for. It carries any other through as it is. */
export const FORM_KEYS = ['name', 'model', 'inputs', 'cases', 'draws', 'correlations', 'sampling', 'outputs'];

// The server refuses these beside correlations or draws.
const INDEPENDENT_DESIGNS = ['saltelli', 'morris'];

/** @type {Record<string, {title: string, help: string}>} */
export const TABLES = {
  cases: {
    title: 'Cases',
    help: 'Inputs that go together, such as regions, a row for each. Upload a table as it is, and pick its columns.',
  },
  draws: {
    title: 'Draws',
    help: 'A joint sample made elsewhere, such as a posterior, with a row for each draw.',
  },
};

/**
 * @param {Definition} study
 * @param {import('./members.js').SizedCatalogue} catalogue
 * @param {Host} host
 * @returns {{sections: HTMLElement[], read: () => Definition, show: (previews: Record<string, Preview>) => void}}
 */
export function studyForm(study, catalogue, host) {
  const { models, distribution_forms: families, designs } = catalogue;
  const model = modelOf(catalogue, study);
  const definition = flattened(model, study);
  const name = element('input', { value: definition.name ?? '', placeholder: `${model.name} study` });
  const modelChoice = select(
    models.map(each => each.name),
    model.name,
    { onchange: () => host.switchModel(models[modelChoice.selectedIndex]) },
  );

  const observed = model.inputs.filter(input => namesFile(definition.inputs[input.name]));
  const rows = new Map(
    model.inputs
      .filter(input => !observed.includes(input))
      .map(input => [input, newRow(input, definition.inputs[input.name])]),
  );
  const lists = listSections(model, definition, {
    known: catalogue,
    read,
    rowOf: name => [...rows].find(([input]) => input.name === name)?.[1].row,
    resize: host.resize,
    upload: (key, file) => host.upload(key, file, () => withValue(key, { file: file.name })),
  });
  const budget = model.takes_budget ? budgetSection(definition.budget) : undefined;
  const ownKeys = [...FORM_KEYS, ...lists.map(list => list.key)];
  if (budget) ownKeys.push('budget');
  const otherKeys = Object.keys(definition).filter(key => !ownKeys.includes(key));
  const files = [
    tableSection('cases'),
    ...Object.keys(TABLES)
      .filter(key => key !== 'cases' && definition[key])
      .map(tableSection),
    ...observed.map(input => columnSection(input.name, `Past observations of ${input.name}`, definition.inputs)),
    ...otherKeys.filter(key => namesFile(definition[key])).map(key => columnSection(key, `The ${key}`, definition)),
  ];
  const sampling = samplingSection(designs, definition.sampling);
  const correlations = correlationsSection(model, [definition.correlations ?? []].flat(), () => {
    sampling.allowDependence();
    host.changed();
  });
  if (!definition.sampling && (definition.draws || definition.correlations)) sampling.allowDependence();
  const outputs = outputsSection(model, [definition.outputs ?? []].flat());

  /** @type {(key: string) => any} */
  const fromFile = key => files.find(file => file.key === key)?.read();

  /** @returns {Definition} */
  function read() {
    const given = model.inputs.map(input => [
      input.name,
      rows.has(input) ? rows.get(input)?.read() : fromFile(input.name),
    ]);
    const inputs = Object.fromEntries(given.filter(([, value]) => value !== undefined));
    const uncertain = Object.values(inputs).some(value => value.distribution);
    sampling.section.hidden = !uncertain;
    return nested(model, {
      name: name.value.trim(),
      model: model.name,
      ...Object.fromEntries(lists.map(list => [list.key, list.read()])),
      inputs,
      cases: fromFile('cases'),
      budget: budget?.read(),
      draws: fromFile('draws'),
      correlations: correlations.read(inputs),
      ...Object.fromEntries(otherKeys.map(key => [key, fromFile(key) ?? definition[key]])),
      sampling: uncertain ? sampling.read() : undefined,
      outputs: outputs.read(),
    });
  }

  /** @type {(input: import('./api.js').Input, value: any) => ReturnType<typeof inputRow>} */
  function newRow(input, value) {
    const made = inputRow(input, value, families);
    made.row.dataset.field = fieldOf(model, input.name);
    return made;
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
    const old = input && rows.get(input);
    if (!input || !old || old.read() === undefined) return;
    const blank = newRow(input, undefined);
    old.row.replaceWith(blank.row);
    rows.set(input, blank);
  }

  /** @param {string} key */
  function fileActions(key) {
    return {
      key,
      isUploaded: host.files.has(key),
      upload: (/** @type {File} */ file) => host.upload(key, file, () => withValue(key, fromFile(key) ?? file.name)),
      remove() {
        host.files.delete(key);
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
    return fileSection({ ...fileActions(key), ...TABLES[key], value: definition[key], inputs: model.inputs });
  }

  /** @type {(key: string, title: string, holder: Record<string, any>) => ReturnType<typeof fileSection>} */
  function columnSection(key, title, holder) {
    const field = holder === definition ? key : fieldOf(model, key);
    return fileSection({ ...fileActions(key), field, title, help: 'One column of a file.', value: holder[key] });
  }

  function moreFilesSection() {
    const place = element('div', { class: 'fields' });
    const names = [...rows.keys()].filter(input => input.type !== 'word').map(input => input.name);

    function askForObservations() {
      const input = element(
        'select',
        {},
        names.map(each => element('option', {}, each)),
      );
      const box = uploadBox('A file of past observations', file =>
        host.upload(input.value, file, () => withValue(input.value, { distribution: 'observed', file: file.name })),
      );
      fill(place, element('label', {}, 'Observations of', input), box);
    }

    return element(
      'section',
      {},
      element('h2', {}, 'Uncertainty from a file'),
      element('p', { class: 'quiet' }, 'Past values of one input, or a joint sample of several made elsewhere.'),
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
    ),
    ...lists.map(list => list.section),
    element(
      'section',
      {},
      element('h2', {}, lists.length > 0 ? 'Other inputs' : 'Inputs'),
      [...rows.values()].map(({ row }) => row).filter(row => row.dataset.field?.startsWith('inputs.')),
    ),
    correlations.section,
    sampling.section,
    ...files.map(file => file.section),
    budget?.section,
    moreFilesSection(),
    outputs.section,
  ].filter(section => section !== undefined);

  // Reading hides the sampling of a study that has none.
  read();
  return { sections, read, show: previews => files.forEach(file => file.show(previews[file.key])) };
}

/**
 * @param {string[]} designs
 * @param {Record<string, any>} [initial]
 * @returns {{section: HTMLElement, read: () => Record<string, any>, allowDependence: () => void}}
 */
function samplingSection(designs, initial) {
  const design = select(designs, initial?.design ?? 'saltelli');
  const samples = element('input', { value: initial?.samples ?? 1024 });
  const seed = element('input', { value: initial?.seed ?? 1 });
  return {
    read: () => ({ ...initial, design: design.value, samples: samples.value.trim(), seed: seed.value.trim() }),
    allowDependence() {
      if (INDEPENDENT_DESIGNS.includes(design.value)) design.value = 'sobol';
    },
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
        'saltelli shows what drives the answer, interactions included. sobol is the quickest way to its range. ',
        'one at a time gives a tornado chart.',
      ),
      element('p', { class: 'mistake', 'aria-live': 'polite' }),
    ),
  };
}

/** @type {(model: Model, initial: string[]) => {section: HTMLElement, read: () => string[] | undefined}} */
function outputsSection(model, initial) {
  const ticks = model.outputs.map(output =>
    element('input', { type: 'checkbox', value: output.name, checked: initial.includes(output.name) }),
  );

  // Those that the study had keep their order.
  function read() {
    const ticked = ticks.filter(tick => tick.checked).map(tick => tick.value);
    const outputs = [...new Set([...initial.filter(output => ticked.includes(output)), ...ticked])];
    return outputs.length > 0 ? outputs : undefined;
  }

  const section = element(
    'section',
    {},
    element('h2', {}, 'Outputs'),
    element('p', { class: 'quiet' }, 'Tick none to get all that apply.'),
    element(
      'div',
      { class: 'ticks' },
      ticks.map((tick, i) => element('label', { title: model.outputs[i].meaning }, tick, tick.value)),
    ),
  );
  return { section, read };
}
