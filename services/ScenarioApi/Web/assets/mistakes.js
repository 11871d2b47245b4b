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
    for (const control of part.querySelectorAll('input')) control.ariaInvalid = String(own.length > 0);
  }
  general.textContent = [...unplaced].map(({ field, message }) => `${field} ${message}`).join('\n');
}

/**
 * `inputs.coverage.min` is within `inputs.coverage`, but `inputs.coverage_sd` is not.
 * @type {(field: string, path: string) => boolean}
 */
const isWithin = (field, path) => field.startsWith(path) && !/\w/.test(field[path.length] ?? '');

/** @type {(mistake: import('./api.js').Mistake) => string} */
const besideItsField = ({ field, message }) => `${field.replace(/^inputs\./, '')} ${message}`.replaceAll('`', '');
