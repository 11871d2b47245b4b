// How the pages are admitted when `vaxplan ui` serves them: by the token in its link, with no sign-in and no cookie.

import { host, json } from '../common/api.js';
import { element, fill } from '../common/dom.js';
import { ifStorageWorks } from '../common/storage.js';

// Unlike a cookie, what is stored under this name is hidden from every other port of this computer.
const STORED = 'vaxplan-token';

/** Removes it from the address, which people copy and bookmark. @returns {string | null} */
function takeTokenFromAddress() {
  const token = new URLSearchParams(location.search).get('token');
  if (token != null) history.replaceState(null, '', `/${location.hash}`);
  return token?.replace(/\W/g, '') ?? null;
}

/** Who the user is, or null if neither the link nor an earlier tab has the token. @returns {Promise<string | null>} */
export async function enterLocally() {
  host.isLocal = true;
  for (const token of [takeTokenFromAddress(), ifStorageWorks(() => localStorage.getItem(STORED))]) {
    if (!token) continue;
    const { owner } = await json('/app/session', { headers: { Authorization: `Bearer ${token}` } });
    if (!owner) continue;
    host.token = token;
    ifStorageWorks(() => localStorage.setItem(STORED, token));
    return owner;
  }
  return null;
}

/** A `vaxplan ui` that starts again on the same port gives its new token to one tab. @param {() => unknown} then */
export function onNewToken(then) {
  addEventListener('storage', ({ key }) => key === STORED && then());
}

/** In place of the sign-in form. @param {HTMLElement} container */
export function needsLinkPage(container) {
  const advice = element(
    'p',
    {},
    'VaxPlan prints a new link each time that it starts, which lets in you alone. ',
    'Copy it from the window where you ran ',
    element('code', {}, 'vaxplan ui'),
    '. Your studies are safe in their folder.',
  );
  fill(container, element('section', { class: 'sign-in' }, element('h1', {}, 'Open VaxPlan by its link'), advice));
  document.title = 'Open VaxPlan by its link';
}
