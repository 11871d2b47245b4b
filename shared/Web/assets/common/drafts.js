// What is typed in forms, kept so that it survives a reload. It belongs to this tab and to the person signed in.

const PREFIX = 'draft of ';
const OWNER = 'owner';

/** What storage holds, and also what it had no room for. @type {Map<string, unknown>} */
const inMemory = new Map();

/** @type {string | null} */
let owner = '';

/** Wipes the drafts, unless they are this person's. @param {string | null} person Null if nobody is signed in. */
export function ownDrafts(person) {
  if (person === null || person !== findDraft(OWNER)) dropDraft();
  owner = person;
  keepDraft(OWNER, person);
}

/** Whether it will survive a reload. @type {(key: string, value: unknown) => boolean} */
export function keepDraft(key, value) {
  if (owner === null) return false;
  holdDraft(key, value);
  try {
    sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    // Storage is full or switched off.
    return false;
  }
}

/**
 * Keeps it only until the next reload, when an older value must not come back.
 * @type {(key: string, value: unknown) => void}
 */
export function holdDraft(key, value) {
  dropDraft(key);
  if (owner !== null) inMemory.set(key, value);
}

/** The same object each time, so whoever changes it changes the draft. @type {(key: string) => any} */
export function findDraft(key) {
  try {
    const stored = inMemory.has(key) ? null : sessionStorage.getItem(PREFIX + key);
    if (stored) inMemory.set(key, JSON.parse(stored));
  } catch {
    // Storage that is switched off holds nothing.
  }
  return inMemory.get(key);
}

/** @param {string} [key] All of them, if it is left out. */
export function dropDraft(key) {
  if (key) inMemory.delete(key);
  else inMemory.clear();
  try {
    const names = key ? [PREFIX + key] : Object.keys(sessionStorage).filter(name => name.startsWith(PREFIX));
    for (const name of names) sessionStorage.removeItem(name);
  } catch {
    // Storage that is switched off holds nothing.
  }
}
