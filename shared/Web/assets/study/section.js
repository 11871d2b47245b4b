// A section of a study's page. The server draws it; this passes on what its controls say.

import { ApiError, inTurn, rest, send, untilAnswered } from '../common/connection.js';
import { button, element, fill, latest } from '../common/dom.js';
import { makeTablesSortable } from '../common/sortable-table.js';

// A report that the server has kept arrives sooner than this, and then needs no preview.
const PREVIEW_AFTER_MS = 150;

// The server holds each request a moment too, so progress moves about once a second.
const ASK_AGAIN_MS = 500;

// Slow enough to read the figures between changes.
const REFRESH_MS = 2000;

// Figures that are slow to come are asked for less often, so that watching a study hardly slows it.
const REST_PER_WAIT = 5;

// A longer wait was for an outage.
const LONGEST_WAIT_MS = 6000;

// The server's ways to say that workers are still at it, and that the study has no such section.
const WAITING = 202;
const NONE = 204;

/**
 * The box sends the event `shown` whenever it is drawn, or `absent` if there is nothing to draw.
 * @param {string} path
 * @param {{sampleFirst: boolean, isLive: boolean}} manner Whether a sample's figures are shown until the exact ones
 *   come, and whether it is drawn again and again, as a running study's findings are.
 * @param {AbortSignal} leaving
 * @returns {{element: HTMLElement, redraw: () => void}} Drawing it again keeps what its controls last said.
 */
export function serverSection(path, { sampleFirst, isLive }, leaving) {
  const box = element('div');
  const isLoading = () => box.ariaBusy === 'true';
  const isInUse = () => !!box.querySelector(':focus, .mark:hover, details[open]');
  let query = new URLSearchParams();

  /** @param {string} news */
  const announce = news => box.dispatchEvent(new Event(news, { bubbles: true }));

  /** The server escapes all text in its markup. @param {string} markup */
  function show(markup) {
    const focused = box.contains(document.activeElement) && document.activeElement?.getAttribute('name');
    box.innerHTML = markup;
    makeTablesSortable(box);
    announce('shown');
    if (!focused) return;
    const namesakes = /** @type {HTMLElement[]} */ ([...box.querySelectorAll(`[name="${focused}"]:enabled`)]);
    namesakes.at(-1)?.focus({ preventScroll: true });
  }

  /** Leaves the controls alone, since someone may be using them. @param {string} markup */
  function showProgress(markup) {
    const fresh = element('template');
    fresh.innerHTML = markup;
    const status = fresh.content.querySelector('[role=status]');
    box.querySelector('[role=status]')?.replaceChildren(...(status?.childNodes ?? []));

    // Some sections wait for one job after another.
    const job = fresh.content.querySelector('[data-stop]')?.getAttribute('data-stop');
    box.querySelector('[data-stop]')?.setAttribute('data-stop', job ?? '');
  }

  /** @type {(extra: string, signal: AbortSignal) => Promise<{status: number, markup: string}>} */
  async function ask(extra, signal) {
    const read = () => send(`${path}?${query}${extra}`, { signal });
    const reply = await untilAnswered(() => inTurn(read, signal), signal);
    return { status: reply.status, markup: await reply.text() };
  }

  /** @param {AbortSignal} signal */
  async function showWhenReady(signal) {
    let reply = await ask('', signal);

    // One press of the button restarts the work once, however often it then stops.
    query.delete('again');
    if (reply.status === WAITING) show(reply.markup);
    while (reply.status === WAITING) {
      showProgress(reply.markup);
      await rest(ASK_AGAIN_MS, signal);
      reply = await ask('', signal);
    }
    if (reply.status === NONE) announce('absent');
    else show(reply.markup);
  }

  /** @param {AbortSignal} signal */
  async function keepFresh(signal) {
    box.ariaBusy = 'false';
    let waited = 0;
    while (!signal.aborted) {
      await rest(Math.max(REFRESH_MS, REST_PER_WAIT * waited), signal);
      const isSeen = !box.closest('details:not([open])');
      const start = performance.now();
      if (isSeen && !isInUse()) await showWhenReady(signal);
      waited = Math.min(LONGEST_WAIT_MS, performance.now() - start);
    }
  }

  /** @param {AbortSignal} signal */
  async function preview(signal) {
    if (!isLoading()) return;

    // If it fails, the exact figures say why.
    const sample = await ask('&preview', signal).catch(() => null);
    if (sample && isLoading()) show(sample.markup);
  }

  /** @param {AbortSignal} signal */
  async function draw(signal) {
    box.ariaBusy = 'true';
    if (sampleFirst) setTimeout(() => preview(signal), PREVIEW_AFTER_MS);
    try {
      await showWhenReady(signal);
      if (isLive) await keepFresh(signal);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status === 401) throw error;
      fill(box, element('p', { class: 'notice' }, error.message), button('Try again', load));
      announce('shown');
    }
    box.ariaBusy = 'false';
  }

  const load = latest(draw, leaving, 0);

  /** @type {(form: HTMLFormElement | null, submitter?: HTMLElement | null) => void} */
  function apply(form, submitter) {
    query = new URLSearchParams(/** @type {any} */ (new FormData(form ?? undefined, submitter)));
    load();
  }

  box.addEventListener('change', ({ target }) => {
    // A list with no name only helps to write a condition, which waits for its button.
    if (target instanceof HTMLSelectElement && target.name) apply(target.form);
  });
  box.addEventListener('click', ({ target }) => {
    // This button is outside the form, and restarts the work for the controls as they were last sent.
    if (!(target instanceof HTMLElement) || !('again' in target.dataset)) return;
    query.set('again', '');
    load();
  });
  box.addEventListener('submit', event => {
    event.preventDefault();
    apply(/** @type {HTMLFormElement} */ (event.target), event.submitter);
  });
  box.ariaBusy = 'true';
  load();
  return { element: box, redraw: load };
}
