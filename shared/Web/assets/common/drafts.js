// What is typed in forms, kept so that it survives a reload. It belongs to this tab and to the person signed in.

const OWNER = 'owner';

/** What storage holds, and also what it had no room for. @type {Map<string, unknown>} */
const inMemory = new Map();

/** @type {string | null} */
let owner = '';

/** Whose the drafts are. */
export const draftOwner = () => owner;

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
    sessionStorage.setItem(key, JSON.stringify(value));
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
    if (!inMemory.has(key)) inMemory.set(key, JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? undefined);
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
    if (key) sessionStorage.removeItem(key);
    else for (const name of Object.keys(sessionStorage)) if (!name.startsWith('vaxplan-')) dropDraft(name);
  } catch {
    // Storage that is switched off holds nothing.
  }
}
