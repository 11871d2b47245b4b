// What a calculator's answer rests on, as the query of its link: `coverage=70%25&outage_mean_days=60+to+300`.

import { gridOf } from '../forms/grid/grid-state.js';
import { byKey, entryOf, membersCalled, modelOf } from '../forms/members.js';
import { writtenSeries } from '../forms/series-box.js';
import { estimatesOf, fieldFor, isDecided, sureValue, writtenTables } from './calculator-state.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {import('./calculator-state.js').Calculation} Calculation */
/** @typedef {import('./calculator-state.js').Field} Field */

const RANGE = ' to ';
const ANY_WORD = 'any';

// Names each table whose pasted numbers are still to be explained.
const IN_DOUBT = 'in_doubt';

/** @type {(model: Model, form: Calculation) => string} */
export function toQuery(model, form) {
  const query = new URLSearchParams();

  /** @type {(key: string, text?: string) => void} */
  function add(key, text) {
    if (text) query.append(key, text);
  }

  for (const input of model.inputs) add(input.name, textOf(model, input, fieldFor(model, form, input)));
  for (const [key, members] of Object.entries(form.groups))
    members.forEach(({ name }) => query.append(key, name.trim()));
  for (const [key, typed] of Object.entries(form.series)) add(key, writtenSeries(typed));
  for (const [key, rows] of Object.entries(writtenTables(model, form))) add(key, JSON.stringify(rows));
  for (const { key } of model.tables) add(IN_DOUBT, form.grids?.[key]?.hasDoubt ? key : undefined);
  add('as_of', form.asOf.trim());
  add('period', form.period);
  add('currency', form.currency.trim());

  // These need no escaping after a #, and a link is easier to read without it.
  return query.toString().replaceAll('%2C', ',').replaceAll('%3B', ';');
}

/**
 * @param {import('../forms/members.js').SizedCatalogue} known
 * @param {Model} template
 * @param {URLSearchParams} query
 * @returns {{form: Calculation, unknown: string[]}} With the names in the link that mean nothing here.
 */
export function fromQuery(known, { name, groups, all_series: series, tables }, query) {
  const grids = byKey(tables, ({ key, columns }) => {
    const grid = gridIn(query.get(key), columns);
    return grid && { ...grid, hasDoubt: query.getAll(IN_DOUBT).includes(key) };
  });

  /** @type {Calculation} */
  const form = {
    model: name,
    inputs: {},
    groups: byKey(groups, group => membersCalled(group, query.getAll(group.key))),
    series: byKey(series, ({ key }) => ({ text: query.get(key) ?? '' })),
    grids,
    asOf: query.get('as_of') ?? '',
    period: query.get('period') ?? '',
    currency: query.get('currency') ?? '',
  };
  const model = modelOf(known, form);
  for (const input of model.inputs) entryOf(model, form, input, () => fieldOf(model, input, query.get(input.name)));
  const parts = [...groups, ...series, ...tables.filter(({ key }) => grids[key])];
  const keys = [
    'currency',
    'as_of',
    'period',
    IN_DOUBT,
    ...parts.map(part => part.key),
    ...model.inputs.map(input => input.name),
  ];
  return { form, unknown: [...query.keys()].filter(key => !keys.includes(key)) };
}

/** @type {(json: string | null, columns: Input[]) => import('../forms/grid/grid-state.js').Grid | undefined} */
function gridIn(json, columns) {
  try {
    return json ? gridOf(JSON.parse(json), columns) : undefined;
  } catch {
    // The link was cut short, and the page says that this part of it is not used.
    return undefined;
  }
}

/** @type {(model: Model, input: Input, field: Field) => string | undefined} */
function textOf(model, input, field) {
  if (!field.isUnsure) return sureValue(model, input, field);
  return input.type === 'word' ? ANY_WORD : estimatesOf(input, field).join(RANGE);
}

/** @type {(model: Model, input: Input, text: string | null) => Field} */
function fieldOf(model, input, text) {
  if (input.type === 'word') {
    return text === ANY_WORD ? { value: '', isUnsure: !isDecided(model, input) } : { value: text ?? '' };
  }
  const ends = text?.split(RANGE) ?? [];
  if (![2, 3].includes(ends.length)) return { value: text ?? '' };
  const hasMiddle = ends.length === 3;
  return { value: '', isUnsure: true, hasMiddle, low: ends[0], middle: hasMiddle ? ends[1] : '', high: ends.at(-1) };
}
