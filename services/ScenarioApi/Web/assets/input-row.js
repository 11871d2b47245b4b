// @ts-check
// One input in the builder: fixed, a list, a range or uncertain.

import { element, fill, select } from './dom.js';

/** @type {(value: any) => string} */
const kindOf = value =>
  value == null
    ? 'not_set'
    : Array.isArray(value)
      ? 'list'
      : typeof value !== 'object'
        ? 'fixed'
        : value.distribution
          ? 'uncertain'
          : 'range';

// Where semicolons, or commas with a space, part the values, a comma between digits is left for the server to read or query.
/** @type {(text: string) => string[]} */
const splitList = text =>
  text
    .split(text.includes(';') ? ';' : /,\s+\S/.test(text) ? /,(?!\d)|(?<!\d),/ : ',')
    .map(item => item.trim())
    .filter(Boolean);

/**
 * @param {import('./api.js').Input} input
 * @param {any} initial The input's entry in a study's definition, if it has one.
 * @param {Record<string, string[]>} distributions Each distribution's parameters.
 * @returns {{row: HTMLElement, read: () => any}}
 */
export function inputRow(input, initial, distributions) {
  const isWord = input.type === 'word';
  const kind = select(['not_set', 'fixed', 'list', ...(isWord ? [] : ['range']), 'uncertain'], kindOf(initial), {
    'aria-label': `How ${input.name} varies`,
    onchange: draw,
  });
  const parts = element('div', { class: 'parts' });

  /** What was typed in each box, kept when the kind changes. @type {Record<string, string>} */
  const typed = {
    value: input.example,
    values: isWord ? input.words.slice(0, 2).join(', ') : input.example,
    distribution: isWord ? 'choice' : 'uniform',
    scale: 'linear',
  };
  for (const [key, value] of Object.entries(
    kindOf(initial) === 'fixed' ? { value: initial } : Array.isArray(initial) ? { values: initial } : (initial ?? {}),
  )) {
    typed[key] = Array.isArray(value) ? value.join(', ') : String(value);
  }

  /** @type {() => string[]} */
  const keys = () =>
    ({
      fixed: ['value'],
      list: ['values'],
      range: ['from', 'to', 'step', 'count', 'scale'],
      uncertain: ['distribution', ...distributions[typed.distribution]],
    })[kind.value] ?? [];

  /** @param {string} key */
  function box(key) {
    const options =
      key === 'distribution'
        ? isWord
          ? ['choice']
          : Object.keys(distributions)
        : key === 'scale'
          ? ['linear', 'log']
          : key === 'value' && isWord
            ? input.words
            : null;
    const attributes = {
      'aria-label': `${input.name} ${key}`,
      'aria-describedby': `${input.name}-mistake`,
      oninput() {
        typed[key] = control.value;
        if (key !== 'distribution') return;
        draw();
        parts.querySelector('select')?.focus();
      },
    };
    const control = options
      ? select(options, typed[key], attributes)
      : element('input', { ...attributes, value: typed[key] ?? '', autocomplete: 'off' });
    return keys().length === 1 || key === 'distribution'
      ? element('div', { class: 'whole' }, control)
      : element('label', { class: key === 'values' ? 'whole' : null }, key === 'count' ? 'or count' : key, control);
  }

  function draw() {
    const unset =
      input.default != null
        ? `Default: ${input.default}`
        : input.required
          ? 'Needed, here or in the cases'
          : 'Optional';
    fill(parts, keys().map(box), kind.value === 'not_set' && element('p', { class: 'quiet' }, unset));
  }

  function read() {
    /** @type {(key: string) => any} */
    const valueOf = key => (key === 'values' || key === 'weights' ? splitList(typed[key]) : typed[key].trim());
    const given = keys().filter(key => typed[key]?.trim() && typed[key] !== (key === 'scale' && 'linear'));
    return keys().length > 1 ? Object.fromEntries(given.map(key => [key, valueOf(key)])) : keys().map(valueOf)[0];
  }

  draw();
  const row = element(
    'div',
    { class: 'input-row', role: 'group', 'aria-label': input.name, 'data-field': `inputs.${input.name}` },
    element(
      'div',
      {},
      element('strong', {}, input.label),
      ' ',
      element('code', {}, input.name),
      element('p', { class: 'help' }, `${input.meaning}.`),
    ),
    kind,
    parts,
    element('p', { class: 'mistake', id: `${input.name}-mistake`, 'aria-live': 'polite' }),
  );
  return { row, read };
}
