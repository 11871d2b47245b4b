// The lists for an input of which each case has its own distribution, with a column for each parameter.

import { button, element, livePicker } from '../../common/dom.js';
import { labelOf } from '../../forms/readings.js';
import { columnRow, sourceOf, writtenSource } from './column-row.js';

/** The forms on offer. YAML may give any other. @type {Record<string, {title: string, keys: string[]}>} */
const FORMS = {
  uniform: { title: 'The least and the most (uniform)', keys: ['min', 'max'] },
  triangular: { title: 'The least, the likeliest and the most (triangular)', keys: ['min', 'mode', 'max'] },
  lognormal: { title: 'The 5th and 95th percentiles (lognormal)', keys: ['p5', 'p95'] },
  percentiles: { title: 'The 10th, 50th and 90th percentiles', keys: ['p10', 'p50', 'p90'] },
  normal: { title: 'A mean and a standard deviation (normal)', keys: ['mean', 'sd'] },
};

/** @type {(written: Record<string, unknown>) => string[]} */
const parametersOf = written => Object.keys(written).filter(key => !['distribution', 'times'].includes(key));

/**
 * A family with no columns yet, but for the parameters that it shares with an older one.
 * @type {(distribution: string, older: Record<string, unknown>) => Record<string, unknown>}
 */
export function distributionOfColumns(distribution, older) {
  const columns = FORMS[distribution].keys.map(key => [key, older[key] ?? null]);
  return { distribution, ...Object.fromEntries(columns), times: older.times };
}

/**
 * @param {string} title
 * @param {import('./table-preview.js').Preview} preview
 * @param {Record<string, any>} written It is changed in place.
 * @param {() => void} changed
 * @param {(written: unknown) => void} replace Told what the input is to come from instead.
 * @returns {HTMLElement}
 */
export function distributionColumns(title, preview, written, changed, replace) {
  const family = livePicker(
    Object.entries(FORMS).map(([name, form]) => [name, form.title]),
    written.distribution,
    picked => replace(distributionOfColumns(picked, written)),
    `${title}: what the columns hold`,
  );

  /** @param {string} key */
  function parameterRow(key) {
    const source = sourceOf(written[key]);
    return columnRow(`${title}, ${labelOf(key)}`, true, preview, source, () => {
      written[key] = writtenSource(source) ?? null;
      changed();
    });
  }

  const single = button('Use one column', () => replace(written[parametersOf(written)[0]] ?? undefined), 'link');
  single.ariaLabel = `Use one column for ${title}`;
  return element(
    'div',
    {},
    element('div', { class: 'column' }, element('span', {}, title), family, written.times && `× ${written.times}`),
    element('div', { class: 'parameters' }, parametersOf(written).map(parameterRow)),
    element('div', { class: 'terms' }, single),
  );
}
