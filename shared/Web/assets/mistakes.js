// @ts-check

/**
 * Puts each mistake under the part of the form whose `data-field` it starts with, and the rest in `general`.
 * @type {(form: HTMLElement, general: HTMLElement, mistakes: import('./api.js').Mistake[]) => void}
 */
export function showMistakes(form, general, mistakes) {
  const unplaced = new Set(mistakes);
  for (const part of form.querySelectorAll('[data-field]')) {
    const path = part.getAttribute('data-field') ?? '';
    const own = mistakes.filter(mistake => isWithin(mistake.field, path));
    own.forEach(mistake => unplaced.delete(mistake));
    const place = part.querySelector('.mistake');
    if (place) place.textContent = own.map(besideItsField).join(' ');
    for (const control of part.querySelectorAll('input, textarea')) control.ariaInvalid = String(own.length > 0);
  }
  general.textContent = [...unplaced].map(({ field, message }) => `${field} ${message}`).join('\n');
}

/**
 * `inputs.coverage.min` is within `inputs.coverage`, but `inputs.coverage_sd` is not.
 * @type {(field: string, path: string) => boolean}
 */
export const isWithin = (field, path) => field.startsWith(path) && !/\w/.test(field[path.length] ?? '');

/**
 * A message names a list's item as people count, so its index from 0 is left out.
 * @type {(mistake: import('./api.js').Mistake) => string}
 */
function besideItsField({ field, message }) {
  const isTitled = message.startsWith('for ');
  const subject = isTitled ? field.replace(/^\w+\[\d+\]\.?/, '') || 'The value' : field.replace(/^inputs\./, '');
  return `${subject} ${message}`.replaceAll('`', '');
}
