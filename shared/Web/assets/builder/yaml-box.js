// The study as a file, to read, copy or type in. Thousands of lines in the box would make every key in the form slow.

import { button, copyButton, counted, element } from '../common/dom.js';
import { rowCountOf } from '../forms/grid/grid-state.js';
import { quoted, toYaml } from '../forms/yaml.js';

/** @typedef {import('../common/api.js').Definition} Definition */

const MOST_ROWS_SHOWN = 1000;

/** @type {(study: Definition) => string[]} */
const longTablesOf = study => Object.keys(study).filter(key => rowCountOf(study[key]) > MOST_ROWS_SHOWN);

/** @param {(text: string) => void} typed */
export function yamlBox(typed) {
  const box = element('textarea', { rows: 20, spellcheck: 'false', 'aria-label': 'The study as YAML' });
  const hint = element('span', { class: 'quiet' });
  const opener = button('Show them, to edit', showEveryRow, 'link');

  /** Typed YAML, or the form's study. @type {string | Definition} */
  let source = '';
  let showsEveryRow = false;

  const whole = () => (typeof source === 'string' ? source : toYaml(source));

  /** @param {string | Definition} next */
  function show(next) {
    source = next;
    const study = typeof next === 'string' || showsEveryRow ? undefined : next;
    const long = study ? longTablesOf(study) : [];
    const leftOut = long.map(key => `${key}: (${counted(rowCountOf(study?.[key]), 'row')}, not shown)\n`);
    const text = study ? yamlWithout(study, long) + leftOut.join('') : whole();
    if (box.value !== text) box.value = text;

    // What is typed takes the place of the form, which would then lose those rows.
    box.readOnly = long.length > 0;
    opener.hidden = !box.readOnly;
    hint.textContent = box.readOnly ? '“Copy” includes the rows that are not shown.' : 'Edit or paste YAML here.';
  }

  function showEveryRow() {
    showsEveryRow = true;
    show(source);
    box.focus();
  }

  box.addEventListener('input', () => typed(box.value));
  const bar = element('div', { class: 'toolbar' }, element('div', {}, hint, opener), copyButton('Copy', whole));
  return {
    element: element('section', {}, element('h2', {}, 'As a study file'), box, bar),
    show,

    /** For the server. */
    text: () => compact(source),

    /** @param {Definition} study */
    differsFrom: study => compact(study) !== compact(source),
  };
}

/** A long study is far quicker to write and to read as JSON. @type {(study: string | Definition) => string} */
function compact(study) {
  if (typeof study === 'string') return study;
  return longTablesOf(study).length > 0 ? quoted({ ...study, name: study.name || undefined }) : toYaml(study);
}

/** @type {(study: Definition, keys: string[]) => string} */
const yamlWithout = (study, keys) => toYaml({ ...study, ...Object.fromEntries(keys.map(key => [key, undefined])) });
