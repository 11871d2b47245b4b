// Who is signed in. Every tab of the browser shares one cookie, so each tells the others when that changes.

import { host, json } from '../common/api.js';
import { send, untilAnswered } from '../common/connection.js';
import { ownDrafts } from '../common/drafts.js';
import { forgetAddress } from './address.js';
import { enterLocally, onNewToken } from './local.js';

/**
 * @typedef {{owner: string | null, name?: string, admin?: boolean, seconds_left?: number | null, takes_keys?: boolean,
 *   provider_link?: string | null, local?: boolean}} Session
 */

// The server ends any sign-in that comes with this cookie. So signing out needs no answer from it.
const SIGNED_OUT = 'vaxplan-signed-out=1';
const SIGNED_OUT_SECONDS = 400 * 24 * 3600;

// A form that is left open asks the server nothing, and would not learn that its key has been withdrawn.
const RECHECK_MS = 60_000;

const otherTabs = new BroadcastChannel('vaxplan-session');

/** @type {Session} */
let session = { owner: null };
let endsAt = Infinity;
let checking = new AbortController();
let hasExpired = false;

/**
 * Whose things the scripts' memory may hold: null if nobody's yet, and '' once they have signed out.
 * @type {string | null}
 */
let servedOwner = null;

/** Null until the server has first answered. @type {(() => unknown) | null} */
let redraw = null;

export const currentSession = () => session;

/** Whether the last sign-in of this tab ended by itself. */
export const signInExpired = () => hasExpired;

/**
 * @param {() => unknown} onChange Called once it is known who is signed in, and whenever that is someone else.
 * @param {() => unknown} onOutage Called if that cannot be known for now.
 */
export async function watchSession(onChange, onOutage) {
  const reply = await untilAnswered(() => send('/app/session'), null, onOutage);

  /** @type {Session} */
  const found = await reply.json();
  adopt(found.local ? { owner: await enterLocally() } : found);
  redraw = onChange;
  if (host.isLocal) {
    onNewToken(check);
  } else {
    otherTabs.onmessage = check;
    document.addEventListener('visibilitychange', checkIfVisible);
    setInterval(checkIfVisible, RECHECK_MS);
    setInterval(endIfOver, 1000);
  }
  return onChange();
}

/** Whether the key is known. @type {(key: string) => Promise<boolean>} */
export async function signInWithKey(key) {
  const headers = { Authorization: `Bearer ${key}` };

  /** @type {Session} */
  const found = await json('/app/session', { method: 'POST', headers, action: 'Sign in' });
  if (!found.owner) return false;
  checking.abort();
  adopt(found);
  return true;
}

export async function signOut() {
  document.cookie = `${SIGNED_OUT}; path=/; max-age=${SIGNED_OUT_SECONDS}; samesite=lax`;
  checking.abort();
  adopt({ ...session, owner: null });
  try {
    await send('/app/session', { method: 'DELETE', keepalive: true });
  } catch {
    // The browser's next request that gets through does the same.
  }
}

/** For when the server has refused a request for want of a sign-in. */
export function noteRefusal() {
  adopt({ ...session, owner: null });

  // The request may be from before a new sign-in.
  check();
}

const hasSignedOut = () => !host.isLocal && document.cookie.split('; ').includes(SIGNED_OUT);

function checkIfVisible() {
  if (!document.hidden) check();
}

async function check() {
  endIfOver();
  checking.abort();
  checking = new AbortController();
  const { signal } = checking;

  // If it fails, the next check will do.
  const asking = host.isLocal ? enterLocally().then(owner => ({ owner })) : json('/app/session', { signal });
  const found = await asking.catch(() => null);
  if (found && !signal.aborted) adopt(found);
}

/** This needs no server, so it holds in an outage too. */
function endIfOver() {
  const isOver = session.owner ? hasSignedOut() || Date.now() >= endsAt : hasExpired && hasSignedOut();
  if (isOver) adopt({ ...session, owner: null });
}

/**
 * Signing out wipes the drafts. A sign-in that ends by itself only takes them off the screen: they come back to the
 * same person, and are wiped when anyone else signs in.
 * @param {Session} found
 */
function adopt(found) {
  const isSignedOut = hasSignedOut();
  const before = session.owner;
  if (isSignedOut && servedOwner) servedOwner = '';
  if (!isSignedOut && found.owner && (servedOwner ?? found.owner) !== found.owner) return startAfresh();

  session = isSignedOut ? { ...found, owner: null } : found;
  servedOwner = session.owner ?? servedOwner;
  endsAt = Date.now() + 1000 * (session.seconds_left ?? Infinity);
  hasExpired = !session.owner && !isSignedOut && (hasExpired || before !== null);

  // A link that is opened after signing out is the next person's, and must last until they have signed in.
  if (isSignedOut && (before || history.state?.owner)) forgetAddress();
  if (session.owner || isSignedOut) ownDrafts(session.owner);
  if (session.owner === before) return;
  otherTabs.postMessage('changed');
  redraw?.();
}

/** The next person gets a new document, so that no script's memory can hand anything on. */
function startAfresh() {
  if (session.owner) adopt({ ...session, owner: null });
  ownDrafts(null);
  otherTabs.postMessage('changed');
  location.reload();
}
