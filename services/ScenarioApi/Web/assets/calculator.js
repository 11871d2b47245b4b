// @ts-check

import { catalogue, json } from './api.js';
import { openInBuilder } from './builder.js';
import { button, element, fill, latest, select, title } from './dom.js';
import { showMistakes } from './mistakes.js';

/** What was typed stays while the tab is open. @type {Record<string, Record<string, string>>} */
const typed = {};

/** @type {import('./api.js').Page} */
export async function calculatorPage(main, [name], leaving) {
  const { models } = await catalogue();
  const model = models.find(each => each.name === name) ?? models[0];
  const values = (typed[model.name] ??= Object.fromEntries(
    model.inputs.map(input => [input.name, input.in_starter ? input.example : '']),
  ));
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
    model.inputs.map(input => {
      const attributes = { name: input.name, 'aria-describedby': `${input.name}-help ${input.name}-mistake` };
      return element(
        'div',
        { 'data-field': `inputs.${input.name}` },
        element(
          'label',
          {},
          title(input),
          input.type === 'word'
            ? select(input.words, values[input.name], attributes)
            : element('input', {
                ...attributes,
                value: values[input.name],
                placeholder: input.default ?? (input.required ? '' : 'optional'),
                autocomplete: 'off',
              }),
        ),
        element('p', { class: 'help', id: `${input.name}-help` }, input.meaning),
        element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
      );
    }),
  );

  const heading = `${title({ name: model.name, unit: '' })} calculator`;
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
