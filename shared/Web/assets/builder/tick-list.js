import { element } from '../common/dom.js';

/**
 * A box to tick for each of some words or outputs.
 * @param {(import('../common/api.js').Term & {heading?: string})[]} terms
 * @param {string[]} ticked It is changed in place. Its names keep their order, and others follow them.
 * @returns {HTMLElement}
 */
export function tickList(terms, ticked) {
  // A name that a study misspelt has a box too, so that it can be unticked.
  const strays = ticked.filter(name => !terms.some(term => term.name === name));

  /** @type {(name: string, text: string, meaning?: string) => HTMLElement} */
  function tick(name, text, meaning) {
    const box = element('input', {
      type: 'checkbox',
      value: name,
      checked: ticked.includes(name),
      oninput: () => (box.checked ? ticked.push(name) : ticked.splice(ticked.indexOf(name), 1)),
    });
    return element('label', { title: meaning }, box, text);
  }

  return element(
    'div',
    { class: 'ticks whole' },
    terms.map(term => tick(term.name, term.heading ?? term.title, term.meaning)),
    strays.map(name => tick(name, name)),
  );
}
