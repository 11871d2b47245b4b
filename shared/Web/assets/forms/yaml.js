// Writes a study as YAML. Whatever is not plainly a number or a word is quoted, so text stays text.

import { TypedList } from './value-list.js';
import { isMapping } from './written.js';

// Typed text that YAML gives back unchanged without quotes: between brackets, or as a block of lines.
const PLAIN_LIST = /^\d[\d.]*%?(, \d[\d.]*%?)*$/;
const PLAIN_LINES = /^\d[ -~]*(\n\d[ -~]*)+$/;

const PLAIN = /^(?!null$|true$|false$)(-?\d[\d.e]*%?|[a-z_][a-z_\d.]*)$/;

/** @type {(mapping: Record<string, any>) => [string, any][]} */
const entriesOf = mapping => Object.entries(mapping).filter(([, value]) => value !== undefined);

/** A value on one line. @type {(value: unknown) => string} */
export function inline(value) {
  if (value instanceof TypedList && PLAIN_LIST.test(value[0])) return `[${value[0]}]`;
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (isMapping(value)) {
    const entries = entriesOf(value).map(([key, item]) => `${inline(key)}: ${inline(item)}`);
    return `{${entries.join(', ')}}`;
  }
  return typeof value === 'string' && PLAIN.test(value) ? value : quoted(value);
}

/** The server takes a bare no-break space for an ordinary one. @type {(value: any) => string} */
export const quoted = value => JSON.stringify(value)?.replaceAll('\u00a0', '\\u00a0');

/**
 * An entry as lines. A list of lists or mappings has a line for each item.
 * @param {string} key
 * @param {any} value
 * @param {number} depth How many levels of mappings have a line for each entry.
 * @returns {string[]}
 */
function linesOf(key, value, depth) {
  /** @type {(lines: string[]) => string[]} */
  const under = lines => [`${inline(key)}:`, ...lines.map(line => `  ${line}`)];
  if (Array.isArray(value) && value.some(item => item && typeof item === 'object')) {
    return under(value.map(item => `- ${inline(item)}`));
  }
  if (typeof value === 'string' && PLAIN_LINES.test(value)) {
    return [`${inline(key)}: |-`, ...value.split('\n').map(line => `  ${line}`)];
  }
  if (isMapping(value) && depth > 0) {
    return under(entriesOf(value).flatMap(([name, item]) => linesOf(name, item, depth - 1)));
  }
  return [`${inline(key)}: ${inline(value)}`];
}

/** A table has a line for each row, or for each column that it takes. @type {(key: string, value: any) => number} */
function depthOf(key, value) {
  if (key === 'inputs') return 1;
  return value?.rows || value?.use ? 2 : 0;
}

/** @type {(definition: import('../common/api.js').Definition) => string} */
export function toYaml(definition) {
  const entries = entriesOf({ ...definition, name: definition.name || undefined });
  return [...entries.flatMap(([key, value]) => linesOf(key, value, depthOf(key, value))), ''].join('\n');
}
