// @ts-check

import { json } from './api.js';
import { openInBuilder } from './builder.js';
import { calculatorForm } from './calculator-form.js';
import { button, element, fill, latest } from './dom.js';
import { focusLastMember } from './member-list.js';
import { exampleLists, sizedCatalogue } from './members.js';
import { showMistakes } from './mistakes.js';

/** @typedef {import('./api.js').Definition} Definition */

/** What was typed stays while the tab is open. @type {Record<string, Definition>} */
const typed = {};

/** @type {(model: import('./api.js').Model) => Definition} */
const starter = model => ({
  model: model.name,
  ...exampleLists(model),
  inputs: Object.fromEntries(model.inputs.filter(input => input.in_starter).map(input => [input.name, input.example])),
});

/** @type {import('./api.js').Page} */
export async function calculatorPage(main, [name], leaving) {
  const known = await sizedCatalogue();
  const model = known.models.find(each => each.name === name) ?? known.models[0];
  const answer = element('div', { id: 'answer' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const place = element('form', {
    oninput: changed,
    onsubmit: (/** @type {Event} */ event) => event.preventDefault(),
  });

  /** @type {ReturnType<typeof calculatorForm>} */
  let form;

  const calculate = latest(async signal => {
    const reply = await json('/app/calculate', { method: 'POST', body: JSON.stringify(typed[model.name]), signal });
    showMistakes(place, general, reply.errors);

    // The server escapes all text in its markup. An answer to other inputs is never left standing.
    answer.innerHTML = reply.html ?? '<p class="quiet">Mend the inputs to see the answer.</p>';
    answer.ariaBusy = 'false';
  }, leaving);

  function changed() {
    typed[model.name] = form.read();
    answer.ariaBusy = 'true';
    calculate();
  }

  /** @param {Definition} study */
  function draw(study) {
    form = calculatorForm(study, known, resized => {
      draw(resized);
      focusLastMember(place);
    });
    fill(place, form.parts);
    changed();
  }

  const heading = `${model.title} calculator`;
  fill(
    main,
    element(
      'div',
      { class: 'toolbar' },
      element('h1', {}, heading),
      button(
        'Turn into a study',
        () => openInBuilder({ name: `From the ${model.name} calculator`, ...typed[model.name] }),
        'primary',
      ),
    ),
    element('p', { class: 'lead' }, model.question),
    element(
      'div',
      { class: 'calculator' },
      element('section', { 'aria-label': 'Inputs' }, place),
      element('section', { 'aria-label': 'Answer' }, general, answer),
    ),
  );
  draw(typed[model.name] ?? starter(model));
}
