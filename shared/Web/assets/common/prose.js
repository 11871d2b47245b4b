// The server's messages name things as a study file does. On a page, such a name is set as code or replaced.

import { element } from './dom.js';

const CODE_NAME = /(`[^`]+`|(?:\w+[.[\]]+)*\w+_\w+(?:\.\w+)*)/;

/**
 * @param {string} message
 * @param {Map<string, string>} [titles] For a page on which nobody sees or types the code names.
 * @returns {(string | HTMLElement)[]}
 */
export function prose(message, titles) {
  // Splitting on a group leaves the matches in the odd places.
  return message.split(CODE_NAME).map((part, place) => {
    if (place % 2 === 0) return part;
    const name = part.replaceAll('`', '');
    const title = titles?.get(name);
    return title ? `“${title}”` : element('code', {}, name);
  });
}

/** Of a model's inputs, words and outputs. @type {(model: import('./api.js').Model) => Map<string, string>} */
export function titlesOf({ inputs, outputs }) {
  const named = [...outputs, ...inputs.flatMap(input => input.terms), ...inputs, { name: 'as_of', title: 'As of' }];
  return new Map(named.map(({ name, title }) => [name, title]));
}
