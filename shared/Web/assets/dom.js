// @ts-check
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
  parent.replaceChildren(...children.flat().filter(child => !!child));
  return parent;
}

/** @type {(options: string[], chosen: string, attributes?: Record<string, any>) => HTMLSelectElement} */
export const select = (options, chosen, attributes = {}) =>
  element(
    'select',
    attributes,
    options.map(value => element('option', { value, selected: value === chosen }, words(value))),
  );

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

/** @type {(count: number, noun: string) => string} */
export function counted(count, noun) {
  const number = count >= 1e6 ? `${Number((count / 1e6).toPrecision(3))} M` : count.toLocaleString('en');
  return `${number} ${noun}${count === 1 ? '' : 's'}`;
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
