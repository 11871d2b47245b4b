// What a study takes from a file.

import { isMapping } from '../../forms/written.js';

/**
 * @typedef {object} FileUse
 * @property {Record<string, any>} reference As a study has it: `file`, and how to read that.
 * @property {Record<string, string>} [found] The column that the server last took each input from.
 */

/** @type {(written: unknown, older?: FileUse) => FileUse} */
export function fileUseOf(written, older) {
  const reference = isMapping(written) ? structuredClone(written) : { file: written };
  return { reference, found: reference.file === older?.reference.file ? older?.found : undefined };
}

/** A table whose headings are the inputs' names needs only its name. @type {(use: FileUse) => unknown} */
export function writtenTableFile({ reference }) {
  const isNameAlone = Object.entries(reference).every(([name, part]) => name === 'file' || part === undefined);
  return isNameAlone ? reference.file : reference;
}

/** The names of the inputs that a table gives. @type {(use: FileUse) => string[]} */
export const givenByFile = ({ reference, found = {} }) => Object.keys(isMapping(reference.use) ? reference.use : found);
