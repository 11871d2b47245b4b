// A model's inputs under the headings that it declares, with those that few people set folded away.

import { element } from '../common/dom.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {{row: HTMLElement, summary: () => string | undefined}} Row */

/**
 * @param {Model} model
 * @param {(name: string) => Row | undefined} rowOf
 * @param {HTMLElement} currency Goes with the first topic that has a price.
 * @returns {HTMLElement[]}
 */
export function topicParts(model, rowOf, currency) {
  const price = model.inputs.find(input => input.is_money)?.name ?? '';

  /** @type {(names: string[]) => Row[]} */
  const rowsOf = names => names.map(rowOf).filter(row => row !== undefined);

  return model.topics.map(({ title, main, more }) =>
    element(
      'div',
      { class: 'topic', role: 'group', 'aria-label': title },
      element('h2', {}, title),
      rowsOf(main).map(({ row }) => row),
      [...main, ...more].includes(price) && currency,
      foldedRows(rowsOf(more)),
    ),
  );
}

/** While it is shut, it says which of its rows have a value. @type {(rows: Row[]) => HTMLElement | undefined} */
export function foldedRows(rows) {
  if (rows.length === 0) return undefined;
  const given = element('span', { class: 'help' });

  function sumUp() {
    const summaries = rows.map(row => row.summary()).filter(summary => summary !== undefined);
    given.textContent = summaries.join(' · ');
  }

  sumUp();
  return element(
    'details',
    { class: 'more', ontoggle: sumUp },
    element('summary', {}, `${rows.length} more`, given),
    rows.map(({ row }) => row),
  );
}

/** Whether forms fold it away. @type {(model: Model, input: Input) => boolean} */
export function isSeldomSet(model, input) {
  const topic = model.topics.find(({ main, more }) => [...main, ...more].includes(input.name));

  // A member's input is in no topic.
  return topic ? topic.more.includes(input.name) : !input.in_starter;
}

/** The members' inputs, and then each topic's. @type {(model: Model) => Input[]} */
export function inFormOrder({ inputs, topics }) {
  const order = topics.flatMap(({ main, more }) => [...main, ...more]);
  return inputs.toSorted((first, second) => order.indexOf(first.name) - order.indexOf(second.name));
}
