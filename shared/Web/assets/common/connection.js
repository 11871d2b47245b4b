// The one owner of the connection. It sends every request, names an outage while there is one, and waits it out.
// Pages poll and hold no stream open, since over HTTP/1.1 all of a browser's tabs share six connections.

import { showOutage } from './notices.js';

/** @typedef {RequestInit & {action?: string}} Options With what the user pressed, for the notice if it fails. */

export class ApiError extends Error {
  /** @param {number} status @param {string} detail @param {string} [action] */
  constructor(status, detail, action) {
    super(detail);
    this.status = status;
    this.action = action;
  }
}

/** The server gave no answer, or cannot give one for now. */
export class Outage extends ApiError {}

/** Whether `vaxplan ui` serves the pages, and then its token. @type {{isLocal: boolean, token: string | null}} */
export const host = { isLocal: false, token: null };

// The status of a request that got no reply.
const NO_REPLY = 0;

// A proxy's ways to say that the API is down, and the API's to say that its database is.
const UNAVAILABLE = [502, 503, 504];

const FIRST_RETRY_MS = 400;
const LONGEST_RETRY_MS = 3000;

// A request that is dropped is mostly replaced at once, and the notice should not blink in between.
const HANDOVER_MS = 1500;

// A working server sends this small file at once, however long its other answers take.
const SMALL_FILE = '/app/assets/icon.svg';
const SILENCE_MS = 4000;

// Of the six connections, slow reads leave two for buttons and progress.
const SLOW_READS = 4;
const TURN_MS = 50;

/** What each request that is waiting for the server was last told. @type {Map<symbol, Outage>} */
const outages = new Map();
const recovery = new EventTarget();
let underWay = 0;
let isListening = false;

/** @param {symbol} waiter @param {Outage} [outage] Left out once it waits no more. */
function note(waiter, outage) {
  outages.delete(waiter);
  if (outage) outages.set(waiter, outage);
  const newest = [...outages.values()].at(-1);
  const cure =
    host.isLocal && newest?.status === NO_REPLY
      ? 'If its window has closed, start it again and use the page that it opens. Your studies are safe.'
      : 'Nothing is lost, and this page will carry on by itself.';
  showOutage(newest ? `${newest.message} ${cure}` : null);
}

/** @type {(action?: string) => Outage} */
function silence(action) {
  if (host.isLocal) return new Outage(NO_REPLY, 'VaxPlan is not answering.', action);
  return new Outage(NO_REPLY, navigator.onLine ? 'The server is not answering.' : 'This computer is offline.', action);
}

/** A frozen server or a lost network fails no request for minutes, so it is found by asking for a small file. */
async function listenForSilence() {
  if (isListening) return;
  isListening = true;
  const listener = Symbol();
  while (underWay > 0) {
    await new Promise(resume => setTimeout(resume, SILENCE_MS));
    if (underWay === 0) break;
    const alarm = setTimeout(() => note(listener, silence()), SILENCE_MS);
    await fetch(SMALL_FILE, { cache: 'no-store' }).then(reply => reply.blob(), String);
    clearTimeout(alarm);
    note(listener);
  }
  isListening = false;
}

/** @type {(reply: Response, action?: string) => Promise<ApiError>} */
async function refusalIn(reply, action) {
  /** @type {{detail?: string}} */
  const { detail } = await reply.json().catch(() => ({}));
  if (!UNAVAILABLE.includes(reply.status)) {
    return new ApiError(reply.status, detail ?? `The server answered ${reply.status}.`, action);
  }

  // The first sentence names the cause. The rest tells a program to try again, which the page does by itself.
  return detail ? new Outage(reply.status, detail.replace(/(?<=\.) .*/s, ''), action) : silence(action);
}

/**
 * Sends a request once.
 * @param {string} path
 * @param {Options} [options]
 * @param {(reply: Response) => Promise<unknown> | undefined} [receive] Unless told otherwise it waits for the whole
 *   body, so that a reply that breaks off counts as an outage too.
 * @returns {Promise<Response>}
 */
export async function send(path, { action, ...options } = {}, receive = reply => reply.clone().blob()) {
  // The header proves to the server that the request comes from this page and not from another site.
  const headers = new Headers({ 'X-Requested-With': 'VaxPlan', ...options.headers });
  if (host.token && !headers.has('Authorization')) headers.set('Authorization', `Bearer ${host.token}`);
  underWay++;
  listenForSilence();
  try {
    const reply = await fetch(path, { ...options, headers });
    if (!reply.ok) throw await refusalIn(reply, action);
    await receive(reply);
    return reply;
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error instanceof ApiError ? error : silence(action);
  } finally {
    underWay--;
  }
}

/**
 * Waits for a time, and beyond it while the tab is hidden. The end of an outage cuts it short.
 * @type {(milliseconds: number, signal?: AbortSignal | null) => Promise<void>}
 */
export function rest(milliseconds, signal) {
  return new Promise((resume, fail) => {
    signal?.throwIfAborted();
    const over = new AbortController();
    const untilOver = { signal: over.signal };
    const timer = setTimeout(endIfSeen, milliseconds);
    function endIfSeen() {
      if (document.hidden) return;
      clearTimeout(timer);
      over.abort();
      resume();
    }
    function stop() {
      clearTimeout(timer);
      over.abort();
      fail(signal?.reason);
    }
    document.addEventListener('visibilitychange', endIfSeen, untilOver);
    recovery.addEventListener('recovered', endIfSeen, untilOver);
    signal?.addEventListener('abort', stop, untilOver);
  });
}

/**
 * Repeats a request for as long as it meets an outage, which the page names meanwhile.
 * @template T
 * @param {() => Promise<T>} ask It must be safe to repeat.
 * @param {AbortSignal | null} [signal]
 * @param {(outage: Outage) => void} [meanwhile] Called whenever it has to wait.
 * @returns {Promise<T>}
 */
export async function untilAnswered(ask, signal, meanwhile) {
  const waiter = Symbol();
  try {
    for (let tries = 0; ; tries++) {
      try {
        const answer = await ask();
        if (tries > 0) recovery.dispatchEvent(new Event('recovered'));
        return answer;
      } catch (error) {
        if (!(error instanceof Outage)) throw error;
        note(waiter, error);
        meanwhile?.(error);
      }
      await rest(Math.min(FIRST_RETRY_MS * 2 ** tries, LONGEST_RETRY_MS), signal);
    }
  } finally {
    if (signal?.aborted) setTimeout(note, HANDOVER_MS, waiter);
    else note(waiter);
  }
}

/**
 * Looks at something again and again, until the page is left.
 * @param {(signal: AbortSignal) => Promise<unknown>} look
 * @param {() => number} interval In milliseconds, before the next look.
 * @param {AbortSignal} leaving
 * @returns {{pausedFor: (change: () => Promise<unknown>) => Promise<void>}} Drops any look under way, whose older
 *   news would otherwise undo a change.
 */
export function watch(look, interval, leaving) {
  let current = new AbortController();

  /** A page must not go stale unnoticed, so here any failure that may pass is an outage. @param {unknown} error */
  function asOutage(error) {
    const mayPass = error instanceof ApiError && (error.status >= 500 || error.status === 429);
    throw mayPass ? new Outage(error.status, error.message) : error;
  }

  async function start() {
    current.abort();
    current = new AbortController();
    const signal = AbortSignal.any([current.signal, leaving]);
    while (!signal.aborted) {
      await rest(interval(), signal);
      await untilAnswered(() => look(signal).catch(asOutage), signal);
    }
  }

  start();
  return {
    async pausedFor(change) {
      current.abort();
      try {
        await change();
      } finally {
        start();
      }
    },
  };
}

/**
 * Makes a slow read take turns with those of every tab. Browsers have locks only over HTTPS and on this machine.
 * @type {<T>(read: () => Promise<T>, signal: AbortSignal) => Promise<T>}
 */
export async function inTurn(read, signal) {
  if (!navigator.locks) return read();
  for (let tries = 1; ; tries++) {
    const name = `vaxplan-read-${tries % SLOW_READS}`;
    const turn = await navigator.locks.request(
      name,
      { ifAvailable: true },
      async lock => lock && { answer: await read() },
    );
    if (turn) return turn.answer;
    if (tries % SLOW_READS === 0) await rest(TURN_MS, signal);
  }
}
