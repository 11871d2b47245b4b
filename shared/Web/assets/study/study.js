// A study's page. It follows the study's progress, and shows the sections that suit its state.

import { openInBuilder } from '../builder/builder-draft.js';
import { admitted, host, json, request } from '../common/api.js';
import { button, copyButton, element, fill } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { otherNotes, warningBoxes } from '../common/notes.js';
import { badge, extent, isUnfinished, progressBar, submitted } from '../common/progress.js';
import { prose } from '../common/prose.js';
import { sharingLine } from './sharing.js';
import { livePart } from './study-parts.js';

/** @typedef {import('../common/api.js').Study} Study */

// A sheet holds this many rows, its headings among them.
const EXCEL_ROWS = 1 << 20;

// About as long as a browser waits before it reconnects by itself.
const RECONNECT_MS = 3000;

/** @type {import('../common/api.js').Page} */
export async function studyPage(main, [id], leaving) {
  const path = `/v1/studies/${encodeURIComponent(id)}`;

  /** @type {Study} */
  let study = await json(path, { signal: leaving });

  /** @type {import('./study-parts.js').Outline} */
  const outline = await json(`/app/studies/${study.id}/outline`, { signal: leaving });
  const answer = outline.answer.map(part => livePart(part, outline, leaving));
  const folded = outline.folded.map(part => livePart(part, outline, leaving));
  const state = element('div');
  const actions = element('div');
  const notes = element('div');
  const sharing = sharingLine(study);

  /** @type {(verb: string) => Promise<void>} */
  const act = async verb => update(await json(`${path}/${verb}`, { method: 'POST' }));

  async function remove() {
    if (!confirm(`Delete “${study.name}” and all its results? This cannot be undone.`)) return;
    await request(path, { method: 'DELETE' });
    location.hash = '#/';
  }

  async function follow() {
    const address = await admitted(`${path}/events`);
    if (leaving.aborted) return;
    const events = new EventSource(address);
    const stop = () => events.close();
    leaving.addEventListener('abort', stop);
    events.onmessage = ({ data }) => {
      const now = JSON.parse(data);
      if (!isUnfinished(now)) stop();
      update(now);
    };

    // The browser reconnects by itself unless the server answered with an error, as it does while restarting.
    // A ticket is good only once, so with one it must not try.
    events.onerror = () => {
      if (host.isLocal) stop();
      if (events.readyState !== EventSource.CLOSED) return;
      setTimeout(() => {
        if (!leaving.aborted) follow();
      }, RECONNECT_MS);
    };
  }

  /** @returns {HTMLElement} */
  function mainAction() {
    if (study.status === 'completed') {
      return element('a', { class: 'button primary', href: `${path}/report`, download: true }, 'Report');
    }
    if (isUnfinished(study)) return button('Cancel', () => act('cancel'));
    return button('Retry', () => act('retry'), 'primary');
  }

  function showState() {
    const facts = ` ${extent(study)} · submitted ${submitted(study)} · engine version ${study.engine_version}`;
    fill(
      state,
      element('p', { class: 'quiet' }, badge(study), facts),
      isUnfinished(study) && progressBar(study),
      study.error && element('p', { class: 'notice', role: 'alert' }, study.error),
      study.status !== 'completed' && element('p', {}, whatIsAwaited(study)),
      warningBoxes(study),
    );
    fill(notes, otherNotes(study));
    sharing.update(study);
    for (const part of [...answer, ...folded]) part.update(study);
  }

  // What changes only when the study starts or stops running.
  function showPhase() {
    fill(
      actions,
      (study.status === 'completed' || !study.read_only) && mainAction(),
      button('Clone', async () => openInBuilder(await json(`${path}/definition`))),
      !study.read_only && button('Delete', remove, 'danger'),
    );
    if (isUnfinished(study)) follow();
  }

  /** @type {(now: Study) => void} */
  function update(now) {
    const phaseChanged = isUnfinished(now) !== isUnfinished(study);
    study = now;
    showState();
    if (phaseChanged) showPhase();
  }

  // A refused download would otherwise be saved as a file, or fail with no reason given.
  main.addEventListener('click', async event => {
    const link = /** @type {Element} */ (event.target).closest('a[href*="format=xlsx"]');
    if (!(link instanceof HTMLAnchorElement) || study.scenarios < EXCEL_ROWS) return;
    event.preventDefault();
    await (await request(link.href)).body?.cancel();
    location.assign(await admitted(link.pathname + link.search));
  });

  const rules = outline.rules.map(rule => element('li', {}, rule));
  answer[0].element.append(element('ul', { class: 'notes' }, rules));
  fill(
    main,
    element('div', { class: 'toolbar' }, element('h1', {}, study.name), actions),
    element('p', { class: 'lead' }, outline.question),
    sharing.element,
    state,
    outline.warning && element('p', { class: 'warning' }, prose(outline.warning)),
    answer.map(part => part.element),
    notes,
    element(
      'div',
      { class: 'folds' },
      folded.map(part => part.element),
      study.results_table && sqlFold(study.results_table),
    ),
  );
  showState();
  showPhase();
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

/** @type {(table: string) => HTMLElement} */
function sqlFold(table) {
  const sql = `select * from ${table} order by scenario;`;
  const copy = copyButton('Copy the SQL', () => sql);
  return fold({ heading: 'In SQL', hint: 'The query for its rows' }, element('pre', {}, sql), copy);
}
