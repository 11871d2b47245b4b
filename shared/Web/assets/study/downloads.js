// A link that the browser follows by itself fails with no reason given, or saves the refusal as the file.

import { host, json, requestOnce } from '../common/api.js';
import { rest } from '../common/connection.js';
import { element } from '../common/dom.js';
import { clearNotices } from '../common/notices.js';

// The rows of a larger study go straight to disk, with the browser's own account of their progress.
const MOST_SCENARIOS_IN_MEMORY = 100_000;

// Time for the browser to start saving.
const KEPT_MS = 60_000;

// The server's way to say that workers are still at it.
const PENDING = 202;
const ASK_AGAIN_MS = 1000;

/** @type {(page: HTMLElement, scenarios: () => number, leaving: AbortSignal) => void} */
export function handleDownloads(page, scenarios, leaving) {
  /** @param {MouseEvent} event */
  async function download(event) {
    const link = /** @type {Element} */ (event.target).closest('a[download]');
    const isForMenu = event.button === 2;
    if (!(link instanceof HTMLAnchorElement) || isForMenu) return;
    event.preventDefault();
    if (link.ariaBusy === 'true') return;
    link.ariaBusy = 'true';
    try {
      const isLarge = link.pathname.endsWith('/results') && scenarios() > MOST_SCENARIOS_IN_MEMORY;
      await (isLarge ? saveAsItComes : saveWhole)(link.pathname + link.search, link.text, leaving);
      clearNotices();
    } finally {
      link.ariaBusy = 'false';
    }
  }
  page.addEventListener('click', download);
  page.addEventListener('auxclick', download);
}

/** @type {(path: string, action: string, signal: AbortSignal) => Promise<void>} */
async function saveWhole(path, action, signal) {
  let reply = await requestOnce(path, { action, signal });
  while (reply.status === PENDING) {
    await rest(ASK_AGAIN_MS, signal);
    reply = await requestOnce(path, { action, signal });
  }
  const address = URL.createObjectURL(await reply.blob());
  element('a', { href: address, download: nameIn(reply) }).click();
  setTimeout(URL.revokeObjectURL, KEPT_MS, address);
}

/** @type {(path: string, action: string, signal: AbortSignal) => Promise<void>} */
async function saveAsItComes(path, action, signal) {
  await requestOnce(path, { action, signal }, reply => reply.body?.cancel());

  // The browser adds no header of ours, so `vaxplan ui` admits it by a ticket in the address.
  const ticket = `/app/ticket?${new URLSearchParams({ address: path })}`;
  const address = host.isLocal ? (await json(ticket, { method: 'POST', action, signal })).address : path;
  element('a', { href: address, download: true }).click();
}

/** @type {(reply: Response) => string} */
function nameIn(reply) {
  const disposition = reply.headers.get('Content-Disposition') ?? '';
  const name = /filename\*=UTF-8''([^;]+)/.exec(disposition) ?? /filename="?([^";]+)/.exec(disposition);
  return decodeURIComponent(name?.[1] ?? '');
}
