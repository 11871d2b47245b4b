// A study's page. It follows the study, whoever changes it, and shows the sections that suit its state.

import { openClone } from '../builder/builder-draft.js';
import { ApiError, json, request } from '../common/api.js';
import { watch } from '../common/connection.js';
import { button, copyButton, element, fill } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { otherNotes } from '../common/notes.js';
import { clearNotices } from '../common/notices.js';
import { isUnfinished } from '../common/progress.js';
import { handleDownloads } from './downloads.js';
import { leftoverJobs } from './leftover-jobs.js';
import { noSuchStudyPage } from './no-such-study.js';
import { sharingLine } from './sharing.js';
import { livePart } from './study-parts.js';
import { studyState } from './study-state.js';

/** @typedef {import('../common/api.js').Study} Study */
/** @typedef {{study: Study, jobs: import('./leftover-jobs.js').Job[]}} Standing */

// Often enough for a progress bar to move, and otherwise only to notice what is done elsewhere.
const BUSY_REFRESH_MS = 500;
const IDLE_REFRESH_MS = 2000;

// A press of one of these changes what is under the pointer.
const ONE_CLICK_ONLY = 'h1 + div > *, [data-stop], [data-again], [name=again], [data-retry]';

/** @type {import('../common/api.js').Page} */
export async function studyPage(main, [id], left) {
  const gone = new AbortController();
  const leaving = AbortSignal.any([left, gone.signal]);
  const path = `/v1/studies/${encodeURIComponent(id)}`;
  const pagePath = `/app/studies/${encodeURIComponent(id)}`;

  /** @type {Standing} */
  let { study, jobs } = await json(`${pagePath}/standing`, { signal: leaving });

  /** @type {import('./study-parts.js').Outline} */
  const outline = await json(`${pagePath}/outline`, { signal: leaving });
  const answer = outline.answer.map(part => livePart(part, outline, leaving));
  const folded = outline.folded.map(part => livePart(part, outline, leaving));
  const state = element('div', { tabindex: -1 });
  const leftovers = leftoverJobs(main);
  const notes = element('div');
  const sharing = sharingLine(study);
  /** @type {(text: string, route: string, kind?: string) => HTMLAnchorElement} */
  const file = (text, route, kind = '') =>
    element('a', { class: `button ${kind}`, href: `${path}/${route}`, download: true }, text);
  const memo = file('Memo', 'memo', 'primary');
  const workbook = file('Workbook', 'plan?format=xlsx');
  const report = file('Report', 'report');
  const files = [memo, workbook, report];
  const cancel = button('Cancel', () => act('Cancel', `${path}/cancel`));
  const clone = button('Clone', cloneStudy);
  const copiers = outline.is_live ? [button('Next period', moveOn), clone] : [clone];
  const remove = button('Delete', deleteStudy, 'danger');
  const isBusy = () => isUnfinished(study) || jobs.length > 0;
  const watching = watch(look, () => (isBusy() ? BUSY_REFRESH_MS : IDLE_REFRESH_MS), leaving);

  /** @param {AbortSignal} signal */
  async function look(signal) {
    try {
      /** @type {Standing} */
      const now = await json(`${pagePath}/standing`, { signal });

      // Drawing it again would drop any text that is selected.
      const hasChanged = JSON.stringify(now.study) !== JSON.stringify(study);
      ({ study, jobs } = now);
      if (hasChanged) showStudy();
      leftovers.update(jobs);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 404) throw error;
      gone.abort();
      noSuchStudyPage(main);
    }
  }

  /** @type {(action: string, address: string) => Promise<void>} */
  const act = (action, address) =>
    watching.pausedFor(async () => {
      await request(address, { method: 'POST', action });
      clearNotices();
      await look(leaving);

      // The button that was pressed has gone.
      if (action !== 'Stop') state.focus({ preventScroll: true });
    });

  async function cloneStudy() {
    await openClone(study.id, await json(`${path}/definition`, { signal: leaving }));
  }

  async function moveOn() {
    const { definition, reminders } = await json(`${pagePath}/next-period`, { signal: leaving });
    await openClone(study.id, definition, reminders);
  }

  async function deleteStudy() {
    if (!confirm(`Delete “${study.name}” and all its results? This cannot be undone.`)) return;
    await watching.pausedFor(async () => {
      await request(path, { method: 'DELETE', action: 'Delete' });
      if (!leaving.aborted) location.hash = '#/';
      gone.abort();
    });
  }

  function showStudy() {
    for (const link of files) link.hidden = study.status !== 'completed';
    cancel.hidden = !isUnfinished(study);
    fill(state, studyState(study));
    fill(notes, otherNotes(study));
    sharing.update(study);
    for (const part of [...answer, ...folded]) part.update(study);
  }

  main.addEventListener('click', ignoreSecondClick, { capture: true });
  main.addEventListener('click', async ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    if ('retry' in target.dataset) await act('Retry', `${path}/retry`);
    if (target.dataset.stop) await act('Stop', `${pagePath}/jobs/${target.dataset.stop}/cancel`);
  });
  main.addEventListener('shown', () => {
    // A comparison that was made here says how to ask for it in the report.
    const comparison = main.querySelector('[data-report]')?.getAttribute('data-report');
    report.href = `${path}/report${comparison ?? ''}`;

    // A study with no answer of its own hands that comparison over.
    const hasAnswer = outline.answer.some(part => part.rows === 'none');
    const asked = new URLSearchParams(hasAnswer ? '' : (comparison ?? '').replaceAll('compare_where=', 'where='));
    memo.search = `${asked}`;
    asked.set('format', 'xlsx');
    workbook.search = `${asked}`;
  });
  main.classList.toggle('read-only', study.read_only);
  handleDownloads(main, () => study.scenarios, leaving);

  const rules = outline.rules.map(rule => element('li', {}, rule));
  answer[0].element.append(element('ul', { class: 'notes' }, rules));
  fill(
    main,
    element(
      'div',
      { class: 'toolbar' },
      element('h1', {}, study.name),
      element('div', {}, files, study.read_only ? copiers : [cancel, ...copiers, remove]),
    ),
    element('p', { class: 'lead' }, outline.question),
    sharing.element,
    state,
    leftovers.element,
    answer.map(part => part.element),
    notes,
    element(
      'div',
      { class: 'folds' },
      folded.map(part => part.element),
      study.results_table && sqlFold(study.results_table),
    ),
  );
  showStudy();
}

/** @param {MouseEvent} event */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !(/** @type {Element} */ (event.target).closest(ONE_CLICK_ONLY))) return;
  event.preventDefault();
  event.stopPropagation();
}

/** @type {(table: string) => HTMLElement} */
function sqlFold(table) {
  const sql = `select * from ${table} order by scenario;`;
  const copy = copyButton('Copy the SQL', () => sql);
  return fold({ heading: 'In SQL', hint: 'The query for its rows' }, element('pre', {}, sql), copy);
}
