// One scenario, answered as it is typed. Once a field is "not sure", the answer is that of a small study.

import { openInBuilder } from '../builder/builder-draft.js';
import { json } from '../common/api.js';
import { button, copyButton, element, fill, latest } from '../common/dom.js';
import { findDraft, keepDraft } from '../common/drafts.js';
import { prose, titlesOf } from '../common/prose.js';
import { typedValue } from '../common/shown-values.js';
import { focusLastMember } from '../forms/member-list.js';
import { exampleLists, flattened, modelOf, sizedCatalogue } from '../forms/members.js';
import { showMistakes } from '../forms/mistakes.js';
import { showReadings } from '../forms/readings.js';
import { ESTIMATES, estimatesOf, isUnsure } from './calculator-field.js';
import { calculatorForm } from './calculator-form.js';
import { fromQuery, toQuery } from './calculator-link.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Mistake} Mistake */
/** @typedef {import('../common/api.js').Model} Model */

// Enough draws to settle a plan to about three digits.
const DRAWS_FOR_A_PLAN = 1024;

// Options meet the same draws, so fewer tell them apart, and each draw is run once for every option.
const DRAWS_FOR_A_COMPARISON = 128;

/** @type {(model: Model) => Definition} */
function starter(model) {
  const given = model.inputs.filter(input => input.in_starter && input.example !== String(input.default));
  const inputs = Object.fromEntries(given.map(input => [input.name, typedValue(input, input.example)]));
  return { model: model.name, ...exampleLists(model), inputs };
}

/** @type {(model: Model, typed: Definition) => boolean} */
const isAnyUnsure = (model, typed) => Object.values(flattened(model, typed).inputs).some(isUnsure);

/** The study that the fields describe. @type {(model: Model, typed: Definition) => Definition} */
function studyOf(model, typed) {
  if (!isAnyUnsure(model, typed)) return typed;
  const compared = model.inputs.find(input => input.name === model.compared);
  if (!compared) return { ...typed, sampling: { design: 'sobol', samples: DRAWS_FOR_A_PLAN } };
  return {
    ...typed,
    inputs: { ...typed.inputs, [compared.name]: compared.words },
    sampling: { design: 'sobol', samples: DRAWS_FOR_A_COMPARISON },
  };
}

/**
 * The first input that is not sure, and still lacks one of its values.
 * @type {(model: Model, typed: Definition) => import('../common/api.js').Input | undefined}
 */
function unfinishedRange(model, typed) {
  const { inputs } = flattened(model, typed);
  return model.inputs.find(({ name }) => estimatesOf(inputs[name]).includes(''));
}

/** The server knows a low and a high value as a study file does. @type {(mistake: Mistake) => Mistake} */
function withLowAndHigh(mistake) {
  const [, field, end] = /^(.*?)(?:\.(min|max|p[159]0))?$/.exec(mistake.field) ?? [];
  const cured = mistake.message.replace('use min or max', 'give the least and the most');
  const named = `${end ? `has a ${end} that ` : ''}${cured}`;
  const message = named.replace(/\b(min|max|p[159]0)\b/g, key => `${ESTIMATES[key]} value`);
  return { ...mistake, field, message: message.replace(/^(has a \w+ value) that (for .*?) (?=is )/, '$2 $1 that ') };
}

/** @type {import('../common/api.js').Page} */
export async function calculatorPage(main, [name], leaving) {
  const known = await sizedCatalogue();
  const template = known.models.find(each => each.name === name) ?? known.models[0];
  const address = `#/calculator/${template.name}`;
  const answer = element('div', { id: 'answer' });
  const general = element('p', { class: 'notice', role: 'alert' });
  const option = template.inputs.find(input => input.name === template.compared)?.title.toLowerCase();
  const comparing = element(
    'p',
    { class: 'quiet', hidden: true },
    `While a field is not sure, every ${option} is tried.`,
  );
  const place = element('form', {
    oninput: changed,
    onsubmit: (/** @type {Event} */ event) => event.preventDefault(),
  });

  /** @type {ReturnType<typeof calculatorForm>} */
  let form;

  /** An answer to other inputs is never left standing. @param {string} reason */
  const withhold = reason => fill(answer, element('p', { class: 'quiet' }, reason));

  const calculate = latest(async signal => {
    const typed = form.read();
    const model = modelOf(known, typed);
    const unfinished = unfinishedRange(model, typed);
    comparing.hidden = !model.compared || !isAnyUnsure(model, typed);
    if (unfinished) {
      showMistakes(place, general, []);
      showReadings(place, []);
      const hasMiddle = estimatesOf(flattened(model, typed).inputs[unfinished.name]).length === 3;
      withhold(`Give a low${hasMiddle ? ', a middle' : ''} and a high value for “${unfinished.title}”.`);
    } else {
      // A study takes long enough for an old request, such as for a low value, to be read as a new one.
      const hasAnswer = answer.querySelector('.tile, .answer, .findings');
      if (!hasAnswer && isAnyUnsure(model, typed)) withhold('Working out the answer. This can take some seconds.');
      await ask(model, typed, signal);
    }
    answer.ariaBusy = 'false';
  }, leaving);

  /** @type {(model: Model, typed: Definition, signal: AbortSignal) => Promise<void>} */
  async function ask(model, typed, signal) {
    const body = JSON.stringify(studyOf(model, typed));
    const reply = await json('/app/calculate', { method: 'POST', body, signal });
    showMistakes(place, general, reply.errors.map(withLowAndHigh), titlesOf(model));
    showReadings(place, reply.readings ?? []);

    // The server escapes all text in its markup.
    if (reply.html) answer.innerHTML = reply.html;
    else withhold('Mend the inputs to see the answer.');
  }

  function changed() {
    answer.ariaBusy = 'true';
    calculate();
    const query = toQuery(known, form.read());
    keepDraft(address, query);
    history.replaceState(history.state, '', `${address}?${query}`);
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

  function turnIntoStudy() {
    const typed = form.read();
    const study = studyOf(modelOf(known, typed), typed);
    openInBuilder({ name: `From the ${template.title.toLowerCase()} calculator`, ...study });
  }

  if (leaving.aborted) return;
  const query = location.hash.split('?')[1] ?? findDraft(address);
  const linked = query ? fromQuery(known, template, new URLSearchParams(query)) : undefined;
  const ignored = linked?.unknown.map(key => `\`${key}\``).join(', ');
  const actions = element(
    'div',
    {},
    button('Start again', () => draw(starter(template))),
    copyButton('Copy link', () => location.href),
    button('Turn into a study', turnIntoStudy, 'primary'),
  );
  fill(
    main,
    element('div', { class: 'toolbar' }, element('h1', {}, `${template.title} calculator`), actions),
    element('p', { class: 'lead' }, template.question),
    ignored && element('p', { class: 'warning' }, prose(`The link gave ${ignored}, for which there is no field here.`)),
    element(
      'div',
      { class: 'calculator' },
      element('section', { 'aria-label': 'Inputs' }, place),
      element('section', { 'aria-label': 'Answer' }, comparing, general, answer),
    ),
  );
  draw(linked?.study ?? starter(template));
}
