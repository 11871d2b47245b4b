// A section shows the job that it waits for. These are the rest: asked for by an earlier filter, or elsewhere.

import { element, fill } from '../common/dom.js';

/** @typedef {{id: string, title: string}} Job */

// A job is known a moment before its section shows it, and a moment after.
const UNSHOWN_MS = 1500;

/** @type {(page: HTMLElement) => {element: HTMLElement, update: (jobs: Job[]) => void}} */
export function leftoverJobs(page) {
  const list = element('div');

  /** @type {Map<string, number>} */
  let unshownSince = new Map();
  let drawn = '';

  /** @param {Job[]} jobs */
  function update(jobs) {
    const now = performance.now();
    const unshown = jobs.filter(job => !page.querySelector(`[role=status] + [data-stop="${job.id}"]`));
    unshownSince = new Map(unshown.map(job => [job.id, unshownSince.get(job.id) ?? now]));
    const left = unshown.filter(job => now - (unshownSince.get(job.id) ?? now) > UNSHOWN_MS);

    // A button that is replaced in mid-press does nothing.
    const ids = left.map(job => job.id).join();
    if (ids !== drawn) fill(list, left.map(line));
    drawn = ids;
  }

  return { element: list, update };
}

/** @type {(job: Job) => HTMLElement} */
const line = job =>
  element(
    'p',
    { class: 'leftover' },
    element('span', {}, `Still being worked out: ${job.title}.`),
    element('button', { 'data-stop': job.id }, 'Stop'),
  );
