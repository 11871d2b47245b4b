// @ts-check
// A study's page. It follows the study's progress, and shows the sections that suit its state.

import { json, request } from './api.js';
import { openInBuilder } from './builder.js';
import { button, copyButton, element, fill } from './dom.js';
import { warningsAndNotes } from './notes.js';
import { badge, isUnfinished, progress, submitted } from './progress.js';
import { serverSection } from './section.js';

/** @typedef {import('./api.js').Study} Study */

// Above this many rows, a section first shows a sample, since reading them all the first time takes seconds.
const LARGE = 500_000;

// A sheet holds this many rows, its headings among them.
const EXCEL_ROWS = 1 << 20;

// About as long as a browser waits before it reconnects by itself.
const RECONNECT_MS = 3000;

/** @type {import('./api.js').Page} */
export async function studyPage(main, [id], leaving) {
  const path = `/v1/studies/${encodeURIComponent(id)}`;

  /** @type {Study} */
  let study = await json(path, { signal: leaving });
  const state = element('div');
  const actions = element('div');
  const recommendation = element('div');
  const findings = element('div');
  const details = element('div');
  const sql = `select * from ${study.results_table} order by scenario;`;

  /** @type {(verb: string) => Promise<void>} */
  const act = async verb => update(await json(`${path}/${verb}`, { method: 'POST' }));

  async function remove() {
    if (!confirm(`Delete “${study.name}” and all its results? This cannot be undone.`)) return;
    await request(path, { method: 'DELETE' });
    location.hash = '#/';
  }

  /** @type {(name: string, heading: string, options?: {sampled?: boolean}) => HTMLElement} */
  const section = (name, heading, { sampled = false } = {}) =>
    element(
      'section',
      { id: name },
      element('h2', {}, heading),
      serverSection(`/app/studies/${study.id}/${name}`, sampled && study.completed > LARGE, leaving),
    );

  /**
   * One that only some studies have, so that it shows nothing until the server has said.
   * @type {(name: string, heading: string) => HTMLElement}
   */
  function optionalSection(name, heading) {
    const made = section(name, heading);
    made.hidden = true;
    made.addEventListener('shown', () => {
      made.hidden = false;
    });
    made.addEventListener('absent', () => made.remove());
    return made;
  }

  const showRecommendation = () =>
    fill(recommendation, optionalSection('recommendation', 'Recommendation'), optionalSection('leading', 'Comparison'));

  function follow() {
    const events = new EventSource(`${path}/events`);
    const stop = () => events.close();
    leaving.addEventListener('abort', stop);
    events.onmessage = ({ data }) => {
      const now = JSON.parse(data);
      if (!isUnfinished(now)) stop();
      update(now);
    };

    // The browser reconnects by itself unless the server answered with an error, as it does while restarting.
    events.onerror = () => {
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
    const facts = ` ${study.model} model · submitted ${submitted(study)} · engine version ${study.engine_version}`;
    fill(
      state,
      element('p', { class: 'quiet' }, badge(study), facts),
      progress(study),
      study.error && element('p', { class: 'notice', role: 'alert' }, study.error),
      warningsAndNotes(study),
    );
  }

  // What changes only when the study starts or stops running.
  function showPhase() {
    const completed = study.status === 'completed';
    const hasRows = !isUnfinished(study) && study.completed > 0;
    fill(
      actions,
      mainAction(),
      button('Clone', async () => openInBuilder(await json(`${path}/definition`))),
      button('Delete', remove, 'danger'),
    );
    fill(
      findings,
      hasRows && section('findings', 'Findings', { sampled: true }),
      hasRows && section('charts', 'Charts', { sampled: true }),
    );
    fill(
      details,
      completed && section('drivers', 'What drives the answer'),
      completed && section('failures', 'When the plan fails'),
      hasRows && section('rows', 'Results'),
      section('inputs', 'Inputs'),
      element(
        'section',
        {},
        element('h2', {}, 'In SQL'),
        element('pre', {}, sql),
        copyButton('Copy the SQL', () => sql),
      ),
    );
    if (isUnfinished(study)) follow();
  }

  /** @type {(now: Study) => void} */
  function update(now) {
    const phaseChanged = isUnfinished(now) !== isUnfinished(study);
    study = now;
    showState();
    if (phaseChanged) showPhase();

    // A retry restarts the recommendation too.
    if (phaseChanged && isUnfinished(study)) showRecommendation();
  }

  // A refused download would otherwise be saved as a file, or fail with no reason given.
  main.addEventListener('click', async event => {
    const link = /** @type {Element} */ (event.target).closest('a[href*="format=xlsx"]');
    if (!(link instanceof HTMLAnchorElement) || study.scenarios < EXCEL_ROWS) return;
    event.preventDefault();
    await (await request(link.href)).body?.cancel();
    location.assign(link.href);
  });

  // Decisions need no rows, so their sections stay as they are when the study ends.
  const comparison = optionalSection('comparison', 'Compare the options');
  const periods = optionalSection('periods', 'Period by period');
  const toolbar = element('div', { class: 'toolbar' }, element('h1', {}, study.name), actions);
  fill(main, toolbar, state, recommendation, findings, periods, comparison, details);
  showState();
  showRecommendation();
  showPhase();
}
