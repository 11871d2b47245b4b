// Beside "Run study": the values that the study would run with, though nobody chose them.

import { button, capitalised, element } from '../common/dom.js';
import { modelOf } from '../forms/members.js';
import { NOT_SET } from './inputs/input-state.js';
import { entryFor, exampleInputs } from './study-state.js';

/**
 * @param {import('../forms/members.js').SizedCatalogue} known
 * @param {import('./study-state.js').StudyForm} form
 * @param {import('../forms/editor.js').Edits} edits
 * @returns {HTMLElement | undefined}
 */
export function exampleNotice(known, form, edits) {
  const series = modelOf(known, form).all_series.filter(
    ({ key }) => form.series[key].isExample && !form.seriesFiles[key],
  );
  const tables = Object.keys(form.tables).filter(key => form.tables[key].grid?.isExample);
  const inputs = exampleInputs(known, form);
  const values = [
    ...series.map(({ each }) => each.title),
    ...tables.map(capitalised),
    ...inputs.map(input => `${input.title} ${entryFor(known, form, input).fixed.value}`),
  ];
  if (values.length === 0) return undefined;

  function clear() {
    for (const input of inputs) Object.assign(entryFor(known, form, input), { kind: NOT_SET, isExample: false });
    for (const { key } of series) form.series[key] = { text: '' };
    for (const key of tables) form.tables[key] = {};
  }

  return element(
    'p',
    { class: 'examples' },
    element('strong', {}, 'Still examples, and not your own: '),
    `${values.join('; ')}. `,
    button('Clear the examples', () => edits.undoably('The examples were cleared.', clear), 'link'),
  );
}
