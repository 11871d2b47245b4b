// The studies that colleagues have shared, and how the list says whose a study is.

import { host, json } from '../common/api.js';
import { button, element, fill } from '../common/dom.js';
import { currentSession } from '../sign-in/session.js';
import { byVersion } from './versions.js';

/** @typedef {import('../common/api.js').Study} Study */

// A few at first, so that they do not push the calculators away, and then as many as the API lists at once.
const FIRST_STUDIES = 10;
const MOST_STUDIES = 1000;

/** What to add to the facts of a study in a list. @type {(study: Study) => string} */
export function ownership(study) {
  const whose = host.isLocal || study.owner === currentSession().owner ? '' : ` · by ${study.owner_name}`;
  return study.shared && !study.read_only ? `${whose} · shared` : whose;
}

/**
 * @param {(study: Study, isEarlier: boolean) => HTMLElement} studyItem
 * @param {AbortSignal} leaving
 */
export function sharedStudies(studyItem, leaving) {
  const list = element('ul', { class: 'studies' });
  const older = button('Show older shared studies', () => {
    limit = MOST_STUDIES;
    return refresh();
  });
  const title = 'Shared with the team';
  const section = element('section', { 'aria-label': title, hidden: true }, element('h2', {}, title), list, older);
  let limit = FIRST_STUDIES;

  async function refresh() {
    // An admin's own list has every study already.
    if (host.isLocal || currentSession().admin) return;

    /** @type {{studies: Study[], next: string | null}} */
    const { studies, next } = await json(`/v1/studies?shared=true&limit=${limit}`, { signal: leaving });
    const focused = document.activeElement?.getAttribute('href');
    fill(list, byVersion(studies, studyItem));
    [...list.querySelectorAll('a')].find(link => link.hash === focused)?.focus({ preventScroll: true });
    older.hidden = !next || limit === MOST_STUDIES;
    section.hidden = studies.length === 0;
  }

  return { element: section, refresh };
}
