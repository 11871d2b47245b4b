// The server's cures are for someone who writes a file. The form has lists and boxes to point to instead.

import { isWithin } from '../forms/mistakes.js';
import { labelOf } from '../forms/readings.js';

/** @typedef {import('../common/api.js').Mistake} Mistake */

export const PICK_COLUMNS = 'is read. Now say under “Columns” which column holds what.';

// A sound file whose headings are not the inputs' names, or from which one column must be picked.
const NEEDS_COLUMNS = /has no column named after|matches no input|is a second column|needs `column`/;

/** @type {[RegExp, string][]} */
const CURES = [
  [/ To take it from the (\w+), .*/s, ' Or pick its column of the $1, under “Columns”.'],
  [/write `[^`]*incomplete: skip[^`]*`( beside `file`)?/, 'tick “Leave out incomplete rows”'],
  [/write `[^`]*times: ([\d.]+)[^`]*`( (beside|under) `\w+`)?/, 'type $1 in the box beside its column'],
  [/`where` leaves them out/, '“Keep only some rows” leaves them out'],
  [/`totals: keep` says/, '“Use them” under “Totals and averages” says'],
  [/as in `as_of: ([\d-]+)`/, 'such as $1'],
  [/with `as_of: ([\d-]+)`/, 'with “As of” set to $1'],
  [/Write `period: (\w+)`/, 'Set “Each period” to a $1'],
];

/** @type {(field: string, message: string) => Mistake} */
const nextStep = (field, message) => ({ field, message, line: null, isNextStep: true });

/** @type {(mistake: Mistake, files: string[]) => Mistake} */
function withCure(mistake, files) {
  const { field, message } = mistake;
  const file = files.find(path => isWithin(field, path));
  if (file && NEEDS_COLUMNS.test(message)) return nextStep(file, PICK_COLUMNS);
  if (file && message.includes('did not come with the study')) return nextStep(file, 'is needed. Upload it above.');
  if (message.includes('no log names any'))
    return nextStep(field, 'are needed: list them, or give logs that name them.');
  const isRangeUnfinished = /\.use\.\w+\./.test(field) && /^(is missing|names no column)/.test(message);
  if (file && isRangeUnfinished) return nextStep(file, 'needs a column for each part of a range, under “Columns”.');

  const [, input, percent] = /^(.+)\.p([\d.]+)$/.exec(field) ?? [];
  if (percent && message.includes('is empty')) return nextStep(input, `needs a value for percentile ${percent}.`);
  const [, row, key] = /^(inputs\.\w+)\.(min|mode|max|mean|sd|from|to)$/.exec(field) ?? [];
  if (key && message.startsWith('is missing.')) return nextStep(row, `needs a value under “${labelOf(key)}”.`);
  return { ...mistake, message: CURES.reduce((text, [cure, inForm]) => text.replace(cure, inForm), message) };
}

/** @type {(mistakes: Mistake[], files: string[]) => Mistake[]} Given the fields that name files. */
export function withFormCures(mistakes, files) {
  const cured = mistakes.map(mistake => withCure(mistake, files));
  return [...new Map(cured.map(mistake => [`${mistake.field} ${mistake.message}`, mistake])).values()];
}

/** A mistake in a file has no line, and goes beside that file. @type {(mistake: Mistake) => Mistake} */
export const withLine = mistake =>
  mistake.line ? { ...mistake, field: `Line ${mistake.line}: ${mistake.field}` } : mistake;
