// The sections of a study's page: those that it opens with, and those that are folded away until they are wanted.

import { host } from '../common/api.js';
import { element, fill } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { isUnfinished } from '../common/progress.js';
import { addConditionLists } from './section-conditions.js';
import { serverSection } from './section.js';

/**
 * @typedef {import('../common/api.js').Study} Study
 * @typedef {{name: string, heading: string, hint: string, rows: 'none' | 'so_far' | 'some' | 'all'}} Part
 * @typedef {{question: string, answer: Part[], folded: Part[], rules: string[], is_live: boolean,
 *   columns: import('../common/condition-rows.js').Column[]}} Outline
 * @typedef {{element: HTMLElement, update: (study: Study) => void}} LivePart
 */

// Above this many rows, a section first shows a sample, since reading them all the first time takes seconds.
const LARGE = 500_000;
const SAMPLED_PARTS = ['findings', 'charts'];

/** It may be resumed and end again between two looks. @type {(study: Study) => string | null} */
const phaseOf = study => (isUnfinished(study) ? 'unfinished' : study.finished_at);

/** @type {(part: Part, study: Study) => boolean} */
function canDraw(part, study) {
  if (part.rows === 'none') return true;
  if (part.rows === 'all') return study.status === 'completed';

  // `vaxplan ui` has no findings until a study completes.
  if (part.rows === 'so_far' && !host.isLocal) return study.completed > 0;
  return !isUnfinished(study) && study.completed > 0;
}

/**
 * @param {Part} part
 * @param {Outline} outline
 * @param {AbortSignal} leaving
 * @returns {LivePart}
 */
export function livePart(part, outline, leaving) {
  const body = element('div');
  const folded = outline.folded.includes(part) ? fold(part, body) : undefined;
  const whole = folded ?? element('section', {}, element('h2', {}, part.heading), body);
  whole.id = part.name;

  /** @type {Study} */
  let study;

  /** Stops what the body is asking for. Undefined while it is empty. @type {AbortController | undefined} */
  let drawn;

  /** @type {ReturnType<typeof serverSection> | undefined} */
  let section;

  function clear() {
    drawn?.abort();
    drawn = undefined;
    fill(body);
  }

  function drawIfWanted() {
    if (drawn || whole.hidden || folded?.open === false) return;
    drawn = new AbortController();
    const isLive = part.rows === 'so_far' && isUnfinished(study);
    const sampleFirst = !isLive && SAMPLED_PARTS.includes(part.name) && study.completed > LARGE;
    const signal = AbortSignal.any([drawn.signal, leaving]);
    section = serverSection(`/app/studies/${study.id}/${part.name}`, { sampleFirst, isLive }, signal);
    fill(body, section.element);
  }

  /** @param {Study} now */
  function update(now) {
    const before = study;
    study = now;
    if (before && phaseOf(now) !== phaseOf(before)) {
      // What needs no rows stays as it is when the study ends. But a retry restarts it, and may cure a failure.
      if (part.rows !== 'none') clear();
      else if (!isUnfinished(before) || body.querySelector('.notice')) section?.redraw();
    }
    whole.hidden = !canDraw(part, study);
    drawIfWanted();
  }

  folded?.addEventListener('toggle', drawIfWanted);
  body.addEventListener('shown', () => addConditionLists(body, outline.columns));
  body.addEventListener('absent', () => whole.remove());
  return { element: whole, update };
}
