import { element, fill } from '../common/dom.js';
import { prose } from '../common/prose.js';

/** @typedef {import('../common/api.js').Mistake} Mistake */

/**
 * Puts each mistake under the part of the form whose `data-field` it starts with, and the rest in `general`.
 * @param {HTMLElement} form
 * @param {HTMLElement} general
 * @param {Mistake[]} mistakes
 * @param {Map<string, string>} [titles] To stand for the code names in the messages.
 */
export function showMistakes(form, general, mistakes, titles) {
  const unplaced = new Set(mistakes);
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll('[data-field]'))) {
    const own = mistakes.filter(mistake => isWithin(mistake.field, part.dataset.field ?? ''));
    own.forEach(mistake => unplaced.delete(mistake));
    const sentences = own.map(mistake => `${subjectOf(mistake, part)} ${mistake.message}`);
    const place = part.querySelector('.mistake');
    if (place) fill(place, prose(sentences.join('\n'), titles));

    // A form that is only unfinished is not shown as wrong.
    const isWrong = own.some(mistake => !mistake.isNextStep);
    place?.classList.toggle('next-step', !isWrong);
    for (const box of part.querySelectorAll('input:not([type=checkbox]), textarea')) {
      box.ariaInvalid = String(isWrong);
    }
    if (own.length > 0) part.closest('details')?.setAttribute('open', '');
  }
  const others = [...unplaced].map(({ field, message }) => element('span', {}, prose(`${field} ${message}\n`, titles)));
  fill(general, others);
}

/**
 * `inputs.coverage.min` is within `inputs.coverage`, but `inputs.coverage_sd` is not.
 * @type {(field: string, path: string) => boolean}
 */
export const isWithin = (field, path) => field.startsWith(path) && !/\w/.test(field[path.length] ?? '');

/**
 * What a message is about, for a reader who sees it beside its part of the form.
 * @type {(mistake: Mistake, part: HTMLElement) => string}
 */
function subjectOf({ field, message }, { dataset }) {
  // Such a message names a list's item as people count, so its index from 0 is left out.
  if (message.startsWith('for ')) return `The ${field.replace(/^\w+\[\d+\]\.?/, '').replace('.', ' ') || 'value'}`;
  const [, place, input] = /^\w+ ((?:cell|row) \w+) \((.+)\)$/.exec(field) ?? [];
  if (place) return `In ${place}, \`${input}\``;
  if (field === dataset.field && dataset.title) return dataset.title;
  return `\`${field.replace(/^inputs\./, '')}\``;
}
