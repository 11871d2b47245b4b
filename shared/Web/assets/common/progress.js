// How a study's progress reads, in the list and on its page.

import { counted, element } from './dom.js';

/** @typedef {import('./api.js').Study} Study */

// In seconds. Below this, rounding to minutes would say "1 min" or less for too long.
const MINUTES_FROM = 90;
const HOURS_FROM = 2 * 3600;

/** @type {(study: Study) => boolean} */
export const isUnfinished = study => study.status === 'queued' || study.status === 'running';

/** @type {(study: Study) => HTMLElement} */
export const badge = study => element('span', { class: `status ${study.status}` }, study.status);

/** @type {(study: Study) => string} */
function timeLeft(study) {
  const seconds = study.estimated_seconds_left;
  if (study.waiting) return `, waiting. ${study.waiting.message.replace(/\.$/, '')}`;
  if (seconds == null) return study.status === 'queued' ? ', about to start' : '';
  if (seconds < MINUTES_FROM) return `, about ${Math.ceil(seconds)} s left`;
  if (seconds < HOURS_FROM) return `, about ${Math.round(seconds / 60)} min left`;
  return `, about ${Math.round(seconds / 3600)} hours left`;
}

/** Its size, and how far it has got. In an outage, the styles swap the forecast out. @param {Study} study */
export function extent(study) {
  const done = study.status === 'completed' ? '' : `${Math.floor((100 * study.completed) / study.scenarios)}% of `;
  const size = element('span', {}, `${done}${counted(study.scenarios, 'scenario')}`);
  if (isUnfinished(study)) {
    size.append(
      element('span', { class: 'forecast' }, timeLeft(study)),
      element('span', { class: 'last-heard' }, ', when last heard of'),
    );
  }
  return size;
}

/** @type {(study: Study) => HTMLElement} */
export const progressBar = study =>
  element('progress', { max: study.scenarios, value: study.completed, 'aria-label': 'Scenarios computed' });

/** @type {(study: Study) => string} */
export const submitted = study =>
  new Date(study.created_at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
