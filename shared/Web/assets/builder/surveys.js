// The builder's form for surveys: what could be found out before deciding, how well, and at what cost.

import { button, element, titledOptions } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { choiceBox, textBox } from '../forms/controls.js';
import { currencyBox } from '../forms/currency-box.js';
import { listBox, typedList } from '../forms/value-list.js';
import { listOf, mappingOf, textOf } from '../forms/written.js';

/** @typedef {import('../common/api.js').Input} Input */

/**
 * A measure keeps what was typed for each way, though only one is in use.
 * @typedef {{input: string, way: string, people: string, bias_sd: string, sd: string, sdlog: string}} Measure
 * @typedef {{name: string, cost: string, measures: Measure[]}} Survey
 */

const WAYS = [
  ['people', 'asking people'],
  ['sd', 'one reading'],
  ['sdlog', 'one reading of its log'],
  ['exact', 'finding it out exactly'],
];

/** @type {(written: unknown) => Survey} */
export function surveyOf(written) {
  const { name, cost, measures } = mappingOf(written);
  return { name: textOf(name), cost: textOf(cost), measures: Object.entries(mappingOf(measures)).map(measureOf) };
}

/** @type {(written: [string, unknown]) => Measure} */
function measureOf([input, written]) {
  const given = mappingOf(written);
  return {
    input,
    way: WAYS.map(([way]) => way).find(way => way in given) ?? (textOf(written).toLowerCase() || 'people'),
    people: listOf(given.people).map(textOf).join('; '),
    bias_sd: textOf(given.bias_sd),
    sd: textOf(given.sd),
    sdlog: textOf(given.sdlog),
  };
}

/** @param {Survey} survey */
export const writtenSurvey = ({ name, cost, measures }) => ({
  name: name.trim(),
  cost: cost.trim() || undefined,
  measures: Object.fromEntries(measures.map(measure => [measure.input, writtenMeasure(measure)])),
});

/** @param {Measure} measure */
function writtenMeasure(measure) {
  const { way } = measure;
  if (way === 'sd' || way === 'sdlog') return { [way]: measure[way].trim() };
  if (way !== 'people') return way;
  const people = measure.people.trim();
  return { people: /^\d*$/.test(people) ? people : typedList(people), bias_sd: measure.bias_sd.trim() || undefined };
}

/** @type {(input: Input) => Measure} */
function firstMeasure(input) {
  const way = input.type === 'word' ? 'exact' : input.is_percent ? 'people' : 'sdlog';
  return { input: input.name, way, people: '1000', bias_sd: '', sd: '', sdlog: '0.1' };
}

/**
 * @param {Input[]} inputs
 * @param {{surveys: Survey[], currency: string}} form
 * @param {() => Input[]} uncertain Those of the inputs that now have a distribution.
 * @param {import('../forms/editor.js').Edits} edits
 * @returns {HTMLElement}
 */
export function surveysSection(inputs, form, uncertain, edits) {
  const { surveys } = form;

  /** The inputs that a survey does not yet measure, the uncertain ones first. @param {Measure[]} measures */
  const unmeasured = measures =>
    [...uncertain(), ...inputs].filter(input => !measures.some(measure => measure.input === input.name));

  /** @type {(survey: Survey, index: number) => HTMLElement} */
  function surveyPart(survey, index) {
    const { measures } = survey;
    const another = button('Measure another input', () =>
      edits.reshape(() => measures.push(...unmeasured(measures).slice(0, 1).map(firstMeasure))),
    );
    return element(
      'div',
      { class: 'survey', role: 'group', 'aria-label': `Survey ${index + 1}` },
      element(
        'div',
        { class: 'survey-row' },
        element('label', {}, 'Survey', textBox(survey, 'name')),
        element('label', {}, 'Cost', textBox(survey, 'cost', { placeholder: 'optional' })),
      ),
      measures.map((measure, position) =>
        measureRow(measure, measures, `Survey ${index + 1}, measure ${position + 1}`),
      ),
      element(
        'div',
        { class: 'controls' },
        another,
        button('Remove the survey', () => remove(index)),
      ),
    );
  }

  /** @type {(measure: Measure, measures: Measure[], name: string) => HTMLElement} */
  function measureRow(measure, measures, name) {
    // A study has one place for each input, so a second measure of it would replace the first.
    const others = measures.filter(other => other !== measure).map(other => other.input);
    const offered = titledOptions(inputs.filter(input => !others.includes(input.name)));
    const redraw = { onchange: () => edits.reshape(() => {}) };

    /** @type {(way: string, label: string, box: HTMLElement) => HTMLElement} */
    const forWay = (way, label, box) => element('label', { hidden: measure.way !== way }, label, box);
    const drop = () => edits.undoably('The measure was removed.', () => measures.splice(measures.indexOf(measure), 1));
    return element(
      'div',
      { class: 'survey-row', role: 'group', 'aria-label': name },
      element('label', {}, 'Measures', choiceBox(offered, measure, 'input', redraw)),
      element('label', {}, 'by', choiceBox(WAYS, measure, 'way', redraw)),
      forWay('people', 'People asked', listBox(measure, 'people', {})),
      forWay('people', 'Bias (sd)', textBox(measure, 'bias_sd', { placeholder: 'none' })),
      forWay('sd', 'Standard error', textBox(measure, 'sd')),
      forWay('sdlog', 'Standard error (log)', textBox(measure, 'sdlog')),
      measures.length > 1 && button('Remove', drop),
    );
  }

  /** @param {number} index */
  function remove(index) {
    edits.undoably('The survey was removed.', () => surveys.splice(index, 1));
    document.getElementById('add-survey')?.focus();
  }

  function add() {
    let number = surveys.length + 1;
    while (surveys.some(survey => survey.name === `Survey ${number}`)) number++;
    edits.reshape(() =>
      surveys.push({ name: `Survey ${number}`, cost: '', measures: [firstMeasure(unmeasured([])[0])] }),
    );
    [...document.querySelectorAll('.survey')].at(-1)?.querySelector('input')?.focus();
  }

  const adder = button('Add a survey', add);
  adder.id = 'add-survey';

  // A model that counts no money has no other place for its name.
  const needsCurrency = !inputs.some(input => input.is_money) && (surveys.length > 0 || form.currency !== '');
  return fold(
    { heading: 'Surveys', hint: 'Whether finding out first pays', isOpen: surveys.length > 0, field: 'surveys' },
    element(
      'p',
      { class: 'quiet' },
      'The answer says what each would gain if its result came before the decision. Ask people only about a share. ',
      'To chart several sample sizes, put semicolons between them.',
    ),
    element('div', {}, surveys.map(surveyPart)),
    element('div', { class: 'controls' }, adder),
    needsCurrency && currencyBox(form),
  );
}
