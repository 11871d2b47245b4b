// @ts-check

import { catalogue, json } from './api.js';
import { openInBuilder } from './builder.js';
import { button, element, fill, latest } from './dom.js';
import { showMistakes } from './mistakes.js';

/** What was typed stays while the tab is open. @type {Record<string, Record<string, string>>} */
const typed = {};

/** @type {import('./api.js').Page} */
export async function calculatorPage(main, [name], leaving) {
  const { models } = await catalogue();
  const model = models.find(each => each.name === name) ?? models[0];
  typed[model.name] ??= Object.fromEntries(model.inputs.map(input => [input.name, startingValue(input)]));
  const values = typed[model.name];
  const answer = element('div', { id: 'answer' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const definition = () => ({
    model: model.name,
    inputs: Object.fromEntries(Object.entries(values).filter(([, value]) => value.trim())),
  });

  const calculate = latest(async signal => {
    const reply = await json('/app/calculate', { method: 'POST', body: JSON.stringify(definition()), signal });
    showMistakes(form, general, reply.errors);

    // The server escapes all text in its markup. An answer to other inputs is never left standing.
    answer.innerHTML = reply.html ?? '<p class="quiet">Mend the inputs to see the answer.</p>';
    answer.ariaBusy = 'false';
  }, leaving);

  /** @param {{target: HTMLInputElement}} event */
  function onInput({ target }) {
    values[target.name] = target.value;
    answer.ariaBusy = 'true';
    calculate();
  }

  const form = element(
    'form',
    { class: 'fields', oninput: onInput, onsubmit: (/** @type {Event} */ event) => event.preventDefault() },
    model.inputs.map(input => field(input, values[input.name])),
  );

  const heading = `${model.title} calculator`;
  fill(
    main,
    element(
      'div',
      { class: 'toolbar' },
      element('h1', {}, heading),
      button(
        'Turn into a study',
        () => openInBuilder({ name: `From the ${model.name} calculator`, ...definition() }),
        'primary',
      ),
    ),
    element('p', { class: 'lead' }, model.question),
    element(
      'div',
      { class: 'calculator' },
      element('section', { 'aria-label': 'Inputs' }, form),
      element('section', { 'aria-label': 'Answer' }, general, answer),
    ),
  );
  answer.ariaBusy = 'true';
  calculate();
}

/** @type {(input: import('./api.js').Input) => string} */
const startingValue = input => (input.in_starter ? input.example : '');

/** @type {(input: import('./api.js').Input, value: string) => HTMLElement} */
function field(input, value) {
  const attributes = { name: input.name, 'aria-describedby': `${input.name}-help ${input.name}-mistake` };
  const control = input.type === 'word' ? wordChoice(input, value, attributes) : numberBox(input, value, attributes);

  // Messages and study files call an input by its code name, so that is shown too.
  const help = [`${input.meaning}. `, element('code', {}, input.name)];
  return element(
    'div',
    { 'data-field': `inputs.${input.name}` },
    element('label', {}, input.label, control),
    element('p', { class: 'help', id: `${input.name}-help` }, help),
    element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
  );
}

/** @typedef {(input: import('./api.js').Input, value: string, attributes: object) => HTMLElement} Control */

/** @type {Control} */
function wordChoice(input, value, attributes) {
  const options = input.terms.map(term =>
    element('option', { value: term.name, selected: term.name === value, title: term.meaning }, term.title),
  );
  return element('select', attributes, options);
}

/** @type {Control} */
function numberBox(input, value, attributes) {
  const whenEmpty = input.required ? '' : 'optional';
  return element('input', { ...attributes, value, placeholder: input.default ?? whenEmpty, autocomplete: 'off' });
}
