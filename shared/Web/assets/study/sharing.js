// Whose a study is, and the choice to let the team read it.

import { host, json } from '../common/api.js';
import { element } from '../common/dom.js';
import { currentSession } from '../sign-in/session.js';

/** @typedef {import('../common/api.js').Study} Study */

const CHOICE = 'Let the whole team read it';

/** @type {(study: Study) => {element: HTMLElement | null, update: (now: Study) => void}} */
export function sharingLine(study) {
  const box = element('input', { type: 'checkbox', onchange: send });
  let isSending = false;

  /** @param {Study} now */
  function update(now) {
    study = now;
    if (!isSending) box.checked = now.shared;
  }

  // One request at a time, so that the last tick is the one that holds.
  async function send() {
    if (isSending) return;
    isSending = true;
    try {
      let sent;
      do {
        sent = box.checked;
        const path = `/v1/studies/${study.id}/${sent ? 'share' : 'unshare'}`;
        study = await json(path, { method: 'POST', action: CHOICE });
      } while (sent !== box.checked);
    } finally {
      isSending = false;
      update(study);
    }
  }

  update(study);
  const whose = study.owner === currentSession().owner ? 'is yours' : `belongs to ${study.owner_name}`;
  const rights = study.read_only
    ? 'You can read it, and clone it to ask questions of your own.'
    : element('label', {}, box, CHOICE);
  const line = element('p', { class: 'sharing quiet' }, element('span', {}, `This study ${whose}. `), rights);
  return { element: host.isLocal ? null : line, update };
}
