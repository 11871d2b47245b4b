// A study as it was written may have anything in any place. These give each value the shape that a form expects.

/** @param {unknown} value @returns {value is Record<string, any>} */
export const isMapping = value => !!value && typeof value === 'object' && !Array.isArray(value);

/** @type {(value: unknown) => Record<string, any>} */
export const mappingOf = value => (isMapping(value) ? value : {});

/** @type {(value: unknown) => unknown[]} */
export const listOf = value => [value ?? []].flat();

/** @type {(value: unknown) => string} */
export const textOf = value => (value == null || typeof value === 'object' ? '' : String(value));

/** @type {(value: unknown) => boolean} */
export const namesFile = value => isMapping(value) && 'file' in value;
