// A model's inputs under the headings that it declares, with those that few people set folded away.

import { element } from '../common/dom.js';

/** @typedef {import('../common/api.js').Input} Input */
/** @typedef {import('../common/api.js').Model} Model */

/**
 * @typedef {object} Row
 * @property {HTMLElement} row
 * @property {() => boolean} isSet
 * @property {() => string | undefined} summary The value that the answer rests on, even if it is only a default.
 */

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
  const seldom = model.inputs.filter(input => isSeldomSet(model, input)).map(input => input.name);

  return model.topics.map(({ title, main, more }) => {
    const names = [...main, ...more];
    return element(
      'div',
      { class: 'topic', role: 'group', 'aria-label': title },
      element('h2', {}, title),
      rowsOf(names.filter(name => !seldom.includes(name))).map(({ row }) => row),
      names.includes(price) && currency,
      foldedRows(rowsOf(names.filter(name => seldom.includes(name)))),
    );
  });
}

/**
 * It starts open if a row is set, and says the rows' values while it is shut, so that none steers a study unseen.
 * @type {(rows: Row[]) => HTMLElement | undefined}
 */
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
    { class: 'more', open: rows.some(row => row.isSet()), ontoggle: sumUp, onrefresh: sumUp },
    element('summary', {}, `${rows.length} more`, given),
    rows.map(({ row }) => row),
  );
}

/** For when rows have changed out of sight. @param {HTMLElement} form */
export function refreshFolds(form) {
  for (const fold of form.querySelectorAll('.more')) fold.dispatchEvent(new Event('refresh'));
}

/** Whether forms fold it away. @type {(model: Model, input: Input) => boolean} */
export function isSeldomSet(model, input) {
  // Most people come to be told this number, and not to give it.
  if (input.type !== 'word' && model.chosen.includes(input.name)) return true;
  const topic = model.topics.find(({ main, more }) => [...main, ...more].includes(input.name));

  // A member's input is in no topic.
  return topic ? topic.more.includes(input.name) : !input.in_starter;
}

/** An example that is folded away would steer the answer unseen. @type {(model: Model, input: Input) => boolean} */
export const startsWithExample = (model, input) => input.in_starter && !isSeldomSet(model, input);

/** The members' inputs, and then each topic's. @type {(model: Model) => Input[]} */
export function inFormOrder({ inputs, topics }) {
  const order = topics.flatMap(({ main, more }) => [...main, ...more]);
  return inputs.toSorted((first, second) => order.indexOf(first.name) - order.indexOf(second.name));
}
