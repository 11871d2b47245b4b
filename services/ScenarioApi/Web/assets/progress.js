// @ts-check
// How a study's progress reads, in the list and on its page.

import { counted, element } from './dom.js';

/** @typedef {import('./api.js').Study} Study */

/** @type {(study: Study) => boolean} */
export const isUnfinished = study => study.status === 'queued' || study.status === 'running';

/** @type {(study: Study) => HTMLElement} */
export const badge = study => element('span', { class: `status ${study.status}` }, study.status);

/** @type {(study: Study) => (HTMLElement | false)[]} */
export function progress(study) {
  const left = study.estimated_seconds_left;
  const time = !isUnfinished(study)
    ? ''
    : left == null
      ? ', waiting for a worker'
      : `, about ${left < 90 ? `${Math.ceil(left)} s` : `${Math.round(left / 60)} min`} left`;
  const done = study.status === 'completed' ? '' : `${Math.floor((100 * study.completed) / study.scenarios)}% of `;
  return [
    isUnfinished(study) &&
      element('progress', { max: study.scenarios, value: study.completed, 'aria-label': 'Scenarios computed' }),
    element('p', { class: 'quiet' }, `${done}${counted(study.scenarios, 'scenario')}${time}`),
  ];
}

/** @type {(study: Study) => string} */
export const submitted = study =>
  new Date(study.created_at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
