// An address can hold a calculator's values, and Back leads to earlier ones. So each entry of the tab's history is
// stamped with its owner, and is shown to nobody else.

import { host } from '../common/api.js';

// Where to go on from after signing in, which may take the tab to the provider and back.
const RETURN_TO = 'vaxplan-return-to';

/** @typedef {{hash: string, state: {owner?: string} | null}} Entry */

/** Call it before showing what the address names. @param {string | null} owner Null if nobody is signed in. */
export function guardAddress(owner) {
  if (host.isLocal) return;
  if (owner === null && location.hash) putAside({ hash: location.hash, state: history.state });
  if (!isFor(history.state, owner)) history.replaceState(null, '', '/');
  if (owner === null) return;

  const aside = takeBack();
  if (aside && !location.hash && isFor(aside.state, owner)) history.replaceState(aside.state, '', `/${aside.hash}`);
  history.replaceState({ ...history.state, owner }, '');
}

export function forgetAddress() {
  takeBack();
  history.replaceState(null, '', '/');
}

/**
 * One with no stamp is a link that has just been opened.
 * @type {(state: Entry["state"], owner: string | null) => boolean}
 */
const isFor = (state, owner) => (state?.owner ?? owner) === owner;

/** @param {Entry} entry */
function putAside(entry) {
  try {
    sessionStorage.setItem(RETURN_TO, JSON.stringify(entry));
  } catch {
    // Without storage, signing in leads to the first page.
  }
}

/** @returns {Entry | null} */
function takeBack() {
  try {
    const entry = JSON.parse(sessionStorage.getItem(RETURN_TO) ?? 'null');
    sessionStorage.removeItem(RETURN_TO);
    return entry;
  } catch {
    return null;
  }
}
