// The words that an input takes, as people read them.

import { element } from '../common/dom.js';

/** @typedef {import('../common/api.js').Input} Input */

/** Each word as it is typed, with its title. @type {(input: Input) => (string | HTMLElement)[]} */
export const wordsToType = input =>
  input.terms.flatMap((term, place) => {
    const isItsOwnTitle = term.title.toLowerCase() === term.name;
    const title = isItsOwnTitle ? '' : ` (${term.title.toLowerCase()})`;
    return [place > 0 ? ', ' : '', element('code', {}, term.name), title];
  });

/** A sentence for a number that may be given as a word, or nothing. @type {typeof wordsToType} */
export const meaningsOfAliases = input =>
  input.type !== 'word' && input.terms.length > 0 ? [' Or type ', ...wordsToType(input), '.'] : [];
