// Numbers as they first appear in a box. The server reads each back as exactly the number that it came from.

const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

/** 0.7 as 70%. Whatever is not a plain number is left as it is. @type {(value: any) => string} */
export function asPercent(value) {
  const text = String(value);
  if (!PLAIN_NUMBER.test(text)) return text;

  // Moving the exponent is exact, where 0.07 * 100 is not.
  const percent = Number(`${text}e2`);
  return Number(`${percent}e-2`) === Number(text) ? `${percent}%` : text;
}

/** 5500 as 5,500. @type {(value: any) => string} */
function withThousandsMarks(value) {
  const text = String(value);

  // A lone comma could be a decimal one, unless the number ends in 0.
  const readsOneWay = /^\d+0$|^\d{7,}$/.test(text);
  return readsOneWay ? Number(text).toLocaleString('en') : text;
}

/** @type {(input: import('./api.js').Input, value: any) => string} */
export function shownValue(input, value) {
  if (input.is_percent) return asPercent(value);
  if (input.is_count) return withThousandsMarks(value);
  return input.terms.find(term => term.name === value)?.title ?? String(value);
}

/** The same, but a word stays as it has to be typed. @type {typeof shownValue} */
export const typedValue = (input, value) => (input.words.includes(value) ? value : shownValue(input, value));

/** The same with no thousands marks, since it goes into a study file as it is. @type {typeof shownValue} */
export const unmarkedValue = (input, value) => (input.is_count ? String(value) : typedValue(input, value));
