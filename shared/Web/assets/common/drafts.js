// What is typed in a form, kept so that it survives a reload. It belongs to this tab and goes when the tab closes.

/** Whether there was room for it. @type {(key: string, value: unknown) => boolean} */
export function keepDraft(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    // Storage is full or switched off. An older draft must not come back as if it were this one.
    dropDraft(key);
    return false;
  }
}

/** @type {(key: string) => any} */
export function findDraft(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} [key] All of them, if it is left out. */
export function dropDraft(key) {
  try {
    if (key) sessionStorage.removeItem(key);
    else sessionStorage.clear();
  } catch {
    // Storage that is switched off holds nothing.
  }
}
