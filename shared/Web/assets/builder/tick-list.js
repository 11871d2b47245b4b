import { element } from '../common/dom.js';

/**
 * A box to tick for each of some words or outputs.
 * @param {(import('../common/api.js').Term & {heading?: string})[]} terms
 * @param {string[]} initial The names that are ticked. They keep their order, and others follow them.
 * @returns {{list: HTMLElement, read: () => string[]}}
 */
export function tickList(terms, initial) {
  const ticks = terms.map(term =>
    element('input', { type: 'checkbox', value: term.name, checked: initial.includes(term.name) }),
  );

  function read() {
    const ticked = ticks.filter(tick => tick.checked).map(tick => tick.value);
    return [...new Set([...initial.filter(name => ticked.includes(name)), ...ticked])];
  }

  const labels = terms.map((term, i) =>
    element('label', { title: term.meaning }, ticks[i], term.heading ?? term.title),
  );
  return { list: element('div', { class: 'ticks whole' }, labels), read };
}
