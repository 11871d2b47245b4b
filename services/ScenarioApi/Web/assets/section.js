// @ts-check
// A section of a study's page. The server draws it; this passes on what its controls say.

import { ApiError, request } from './api.js';
import { button, element, fill, latest } from './dom.js';

// A report that the server has kept arrives sooner than this, and then needs no preview.
const PREVIEW_AFTER_MS = 150;

/** @type {(path: string, sampleFirst: boolean, leaving: AbortSignal) => HTMLElement} */
export function serverSection(path, sampleFirst, leaving) {
  const box = element('div');
  const isLoading = () => box.ariaBusy === 'true';
  let query = new URLSearchParams();

  /** The server escapes all text in its markup. @param {string} markup */
  function show(markup) {
    const focused = box.contains(document.activeElement) && document.activeElement?.getAttribute('name');
    box.innerHTML = markup;
    if (!focused) return;
    const namesakes = /** @type {HTMLElement[]} */ ([...box.querySelectorAll(`[name="${focused}"]:enabled`)]);
    namesakes.at(-1)?.focus({ preventScroll: true });
  }

  /** @type {(extra: string, signal: AbortSignal) => Promise<string>} */
  async function fetchMarkup(extra, signal) {
    const reply = await request(`${path}?${query}${extra}`, { signal });
    return reply.text();
  }

  /** @param {AbortSignal} signal */
  async function preview(signal) {
    if (!isLoading()) return;
    const markup = await fetchMarkup('&preview', signal);
    if (isLoading()) show(markup);
  }

  /** @param {AbortSignal} signal */
  async function draw(signal) {
    box.ariaBusy = 'true';
    if (sampleFirst) setTimeout(() => preview(signal), PREVIEW_AFTER_MS);
    try {
      show(await fetchMarkup('', signal));
    } catch (error) {
      if (!(error instanceof ApiError) || error.status === 401) throw error;
      fill(box, element('p', { class: 'notice' }, error.message), button('Try again', load));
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
    if (target instanceof HTMLSelectElement) apply(target.form);
  });
  box.addEventListener('submit', event => {
    event.preventDefault();
    apply(/** @type {HTMLFormElement} */ (event.target), event.submitter);
  });
  box.ariaBusy = 'true';
  load();
  return box;
}
