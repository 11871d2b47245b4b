// @ts-check
// A study's page. The server draws each section; this follows progress and passes on what the controls say.

import { ApiError, json, request } from './api.js';
import { openInBuilder } from './builder.js';
import { button, copyButton, element, fill, latest } from './dom.js';
import { badge, isUnfinished, progress, submitted } from './progress.js';

/** @typedef {import('./api.js').Study} Study */

// Above this many rows, a section first shows a sample, since reading them all the first time takes seconds.
const LARGE = 500_000;

/** @type {import('./api.js').Page} */
export async function studyPage(main, [id], leaving) {
  const path = `/v1/studies/${encodeURIComponent(id)}`;

  /** @type {Study} */
  let study = await json(path, { signal: leaving });
  const [state, actions, body] = [element('div'), element('div'), element('div')];
  const sql = `select * from ${study.results_table} order by scenario;`;

  /** @type {(verb: string) => Promise<void>} */
  const act = async verb => update(await json(`${path}/${verb}`, { method: 'POST' }));

  async function remove() {
    if (!confirm(`Delete “${study.name}” and all its results? This cannot be undone.`)) return;
    await request(path, { method: 'DELETE' });
    location.hash = '#/';
  }

  /** @type {(name: string, heading: string, sampled?: boolean) => HTMLElement} */
  const section = (name, heading, sampled = false) =>
    element(
      'section',
      { id: name },
      element('h2', {}, heading),
      serverSection(`/app/studies/${study.id}/${name}`, sampled && study.completed > LARGE, leaving),
    );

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
    events.onerror = () =>
      events.readyState === EventSource.CLOSED && setTimeout(() => leaving.aborted || follow(), 3000);
  }

  /** @type {(now: Study, first?: boolean) => void} */
  function update(now, first = false) {
    const phaseChanged = first || isUnfinished(now) !== isUnfinished(study);
    study = now;
    fill(
      state,
      element(
        'p',
        { class: 'quiet' },
        badge(study),
        ` ${study.model} model · submitted ${submitted(study)} · engine version ${study.engine_version}`,
      ),
      progress(study),
      study.error && element('p', { class: 'notice', role: 'alert' }, study.error),
      study.notes.length > 0 &&
        element(
          'ul',
          { class: 'notes' },
          study.notes.map(note => element('li', {}, note)),
        ),
    );
    if (!phaseChanged) return;

    const [completed, hasRows] = [study.status === 'completed', !isUnfinished(study) && study.completed > 0];
    fill(
      actions,
      completed
        ? element('a', { class: 'button primary', href: `${path}/report`, download: true }, 'Report')
        : isUnfinished(study)
          ? button('Cancel', () => act('cancel'))
          : button('Retry', () => act('retry'), 'primary'),
      button('Clone', async () => openInBuilder(await json(`${path}/definition`))),
      button('Delete', remove, 'danger'),
    );
    fill(
      body,
      hasRows && [section('findings', 'Findings', true), section('charts', 'Charts', true)],
      completed && [section('drivers', 'What drives the answer'), section('failures', 'When the plan fails')],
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

  // A refused download would otherwise be saved as a file, or fail with no reason given.
  main.addEventListener('click', async event => {
    const link = /** @type {Element} */ (event.target).closest('a[href*="format=xlsx"]');
    if (!(link instanceof HTMLAnchorElement) || study.scenarios < 1 << 20) return;
    event.preventDefault();
    await (await request(link.href)).body?.cancel();
    location.assign(link.href);
  });
  fill(main, element('div', { class: 'toolbar' }, element('h1', {}, study.name), actions), state, body);
  update(study, true);
}

/** @type {(path: string, sampleFirst: boolean, leaving: AbortSignal) => HTMLElement} */
function serverSection(path, sampleFirst, leaving) {
  const box = element('div');
  let query = new URLSearchParams();

  /** The server escapes all text in its markup. @param {string} markup */
  function show(markup) {
    const focused = box.contains(document.activeElement) && document.activeElement?.getAttribute('name');
    box.innerHTML = markup;
    if (focused)
      /** @type {HTMLElement[]} */ ([...box.querySelectorAll(`[name="${focused}"]:enabled`)])
        .pop()
        ?.focus({ preventScroll: true });
  }

  const load = latest(
    async signal => {
      /** @type {(extra: string) => Promise<string>} */
      const fetchMarkup = async extra => (await request(`${path}?${query}${extra}`, { signal })).text();
      box.ariaBusy = 'true';
      if (sampleFirst)
        setTimeout(
          () =>
            box.ariaBusy === 'true' && fetchMarkup('&preview').then(markup => box.ariaBusy === 'true' && show(markup)),
          150,
        );
      try {
        show(await fetchMarkup(''));
      } catch (error) {
        if (!(error instanceof ApiError) || error.status === 401) throw error;
        fill(box, element('p', { class: 'notice' }, error.message), button('Try again', load));
      }
      box.ariaBusy = 'false';
    },
    leaving,
    0,
  );

  /** @type {(form: HTMLFormElement | null, submitter?: HTMLElement | null) => void} */
  function apply(form, submitter) {
    query = new URLSearchParams(/** @type {any} */ (new FormData(form ?? undefined, submitter)));
    load();
  }

  box.addEventListener('change', ({ target }) => target instanceof HTMLSelectElement && apply(target.form));
  box.addEventListener('submit', event => {
    event.preventDefault();
    apply(/** @type {HTMLFormElement} */ (event.target), event.submitter);
  });
  box.ariaBusy = 'true';
  load();
  return box;
}
