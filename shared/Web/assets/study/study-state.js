// What a study's page says of the work on it.

import { host } from '../common/api.js';
import { element } from '../common/dom.js';
import { warningBoxes } from '../common/notes.js';
import { badge, extent, isUnfinished, progressBar, submitted } from '../common/progress.js';

/** @typedef {import('../common/api.js').Study} Study */

/** @type {(study: Study) => import('../common/dom.js').Child[]} */
export function studyState(study) {
  const facts = ` · submitted ${submitted(study)} · engine version ${study.engine_version}`;
  const hasStopped = !isUnfinished(study) && study.status !== 'completed';
  return [
    element('p', { class: 'quiet' }, badge(study), ' ', extent(study), facts),
    isUnfinished(study) && progressBar(study),
    study.error && element('p', { class: 'notice', role: 'alert' }, study.error),
    study.status !== 'completed' && element('p', {}, whatIsAwaited(study)),

    // It is away from Cancel, so that no press meant for the one lands on the other.
    hasStopped && !study.read_only && element('button', { class: 'primary', 'data-retry': true }, 'Retry'),
    ...warningBoxes(study),
  ];
}

/** Why the page of a study that is not complete lacks sections. @type {(study: Study) => string} */
function whatIsAwaited(study) {
  if (host.isLocal) {
    return isUnfinished(study)
      ? 'Its findings, charts and rows will appear here when it is complete. Leave VaxPlan running until then.'
      : 'It stopped before it was complete, so it has no findings. Retry runs it again from the start.';
  }
  return isUnfinished(study)
    ? 'Its rows and its full analyses will appear here when it is complete.'
    : 'It stopped before it was complete, so it has no full analyses. Retry goes on from where it stopped.';
}
