// Small helpers for building pages. Text only ever enters the page as text nodes.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} [attributes] `on…` entries are listeners; false and null are left out.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) made.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(name, value === true ? '' : value);
  }
  return fill(made, ...children);
}

/** @type {<T extends Element>(parent: T, ...children: (Child | Child[])[]) => T} */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat().flatMap(child => child || []));
  return parent;
}

/**
 * A list to pick from.
 * @param {string[][]} options Each is a value and the words for it.
 * @param {string} chosen
 * @param {Record<string, any>} [attributes]
 * @returns {HTMLSelectElement}
 */
export function picker(options, chosen, attributes = {}) {
  // What a study file or a link says is kept, even if it is not on offer.
  const offered = options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
  const items = offered.map(([value, text]) => element('option', { value, selected: value === chosen }, text));
  return element('select', attributes, items);
}

/**
 * A list that reports each pick.
 * @type {(options: string[][], chosen: string, pick: (value: string) => void, label?: string) => HTMLSelectElement}
 */
export function livePicker(options, chosen, pick, label) {
  const list = picker(options, chosen, { 'aria-label': label, onchange: () => pick(list.value) });
  return list;
}

/** Options for names that read well as they are. @type {(names: string[]) => string[][]} */
export const plainOptions = names => names.map(name => [name, words(name)]);

/** Options for things that have titles. @type {(things: {name: string, title: string}[]) => string[][]} */
export const titledOptions = things => things.map(({ name, title }) => [name, title]);

/** @type {(label: string, action: () => unknown, kind?: string) => HTMLButtonElement} */
export const button = (label, action, kind) =>
  element('button', { type: 'button', class: kind, onclick: action }, label);

/** @type {(label: string, text: () => string) => HTMLButtonElement} */
export function copyButton(label, text) {
  const made = button(label, async () => {
    // Browsers offer the clipboard only over HTTPS and on this machine.
    if (!navigator.clipboard) {
      prompt('Copy this:', text());
      return;
    }
    await navigator.clipboard.writeText(text());
    made.textContent = 'Copied';
    setTimeout(() => (made.textContent = label), 1500);
  });
  return made;
}

/** @type {(name: string) => string} */
export const words = name => name.replaceAll('_', ' ');

/** @type {(text: string) => string} */
export const capitalised = text => text[0].toUpperCase() + text.slice(1);

/** @type {(count: number, noun: string) => string} */
export function counted(count, noun) {
  return `${briefly(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** @type {(count: number) => string} */
function briefly(count) {
  if (count < 1e6) return count.toLocaleString('en');
  const rounded = Number(count.toPrecision(3));
  return rounded < 1e9 ? `${rounded / 1e6} M` : `${rounded / 1e9} billion`;
}

/**
 * Runs `work` after a pause in the calls, and aborts a run that a newer one has overtaken.
 * @type {(work: (signal: AbortSignal) => Promise<unknown>, leaving: AbortSignal, pause?: number) => () => void}
 */
export function latest(work, leaving, pause = 120) {
  let current = new AbortController();
  return () => {
    current.abort();
    current = new AbortController();
    const signal = AbortSignal.any([current.signal, leaving]);
    setTimeout(() => {
      if (!signal.aborted) work(signal);
    }, pause);
  };
}
