// The one owner of a form's state. The state is plain data that holds all that was typed, in sight or not. Controls
// are drawn from it and write to it, the study is worked out from it, and it is kept whole as a draft.

import { button, element, fill } from '../common/dom.js';
import { findDraft, keepDraft } from '../common/drafts.js';
import { redrawInPlace } from './redraw.js';

/**
 * It has work in it from its first edit until it is run. Another draft never replaces one that has.
 * @template State
 * @typedef {{id: string, state: State, hasWork: boolean, changedAt: number}} Draft
 */

/**
 * How the parts of a form report a change that no `input` event tells of.
 * @typedef {object} Edits
 * @property {() => void} changed The state was changed, and the controls already show it.
 * @property {(change: () => unknown) => void} reshape Makes a change, and draws the form again.
 * @property {(news: string, change: () => unknown) => void} undoably The same, for one that removes something.
 */

/**
 * @template State
 * @typedef {object} FormPage
 * @property {string} shelf The key under which its drafts are kept.
 * @property {HTMLElement} place Where the form is drawn.
 * @property {() => HTMLElement[]} draw
 * @property {() => void} follow Brings the rest of the page into line with the state.
 * @property {(state: State) => string} describe Names a draft among the others.
 * @property {() => void} [makeRoom] Frees storage that a draft needs more.
 */

/** The latest comes first. @type {<State>(shelf: string) => Draft<State>[]} */
export const draftsOn = shelf => findDraft(shelf) ?? [];

/**
 * An entry in the browser's history leads to its draft as that now stands, and never to an older state of it.
 * @type {<State>(drafts: Draft<State>[]) => Draft<State> | undefined}
 */
export const draftOfThisEntry = drafts => drafts.find(draft => draft.id === history.state?.draft);

/** @type {<State>(shelf: string, state: State) => Draft<State>} */
export function startDraft(shelf, state) {
  const draft = { id: `${Date.now()} ${Math.random()}`, state, hasWork: false, changedAt: Date.now() };
  keepDraft(shelf, [draft, ...draftsOn(shelf).filter(other => other.hasWork)]);
  return draft;
}

/**
 * @template State
 * @param {FormPage<State>} page
 * @param {Draft<State>} draft
 * @param {AbortSignal} leaving
 */
export function formEditor(page, draft, leaving) {
  const { shelf, place } = page;
  const others = element('ul', { class: 'drafts', 'aria-label': 'Your other drafts' });
  const undo = element('p', { class: 'undo', role: 'status' });
  const tooLarge = element(
    'p',
    { class: 'notice', hidden: true },
    'The browser has no room to keep this draft, so reloading the page would lose it.',
  );

  /** @returns {Draft<State>[]} */
  const otherDrafts = () => draftsOn(shelf).filter(other => other.id !== draft.id);

  function keep(drafts = draftsOn(shelf)) {
    if (leaving.aborted) return;
    tooLarge.hidden = keepDraft(shelf, drafts);
    if (tooLarge.hidden) return;
    page.makeRoom?.();
    tooLarge.hidden = keepDraft(shelf, drafts);
  }

  const redraw = () => redrawInPlace(place, page.draw);

  function changed() {
    // Undoing after a further edit would lose that edit.
    fill(undo);
    draft.hasWork = true;
    draft.changedAt = Date.now();
    keep([draft, ...otherDrafts()]);
    page.follow();
  }

  /** @type {Edits['reshape']} */
  function reshape(change) {
    change();
    redraw();
    changed();
  }

  /** @type {Edits['undoably']} */
  function undoably(news, change) {
    const before = structuredClone(draft.state);
    reshape(change);
    const undoer = button('Undo', () => reshape(() => (draft.state = before)), 'link');
    fill(
      undo,
      news,
      undoer,
      button('Dismiss', () => fill(undo), 'link'),
    );
  }

  /** @param {Draft<State>} next */
  function open(next = draft) {
    draft = next;
    history.replaceState({ ...history.state, draft: draft.id }, '');
    fill(undo);
    fill(place, page.draw());
    listOthers();
    keep();
    page.follow();
  }

  function listOthers() {
    const unfinished = otherDrafts().filter(other => other.hasWork);
    fill(others, unfinished.map(otherItem));
  }

  /** @param {Draft<State>} other */
  function otherItem(other) {
    function resume() {
      keep([other, ...draftsOn(shelf).filter(each => each !== other)]);
      open(other);
    }

    function discard() {
      keep(draftsOn(shelf).filter(each => each !== other));
      listOthers();
    }

    const time = new Date(other.changedAt).toLocaleTimeString([], { timeStyle: 'short' });
    const about = element('span', {}, `Your draft of ${time} is kept: `, page.describe(other.state));
    return element('li', {}, about, button('Open it', resume, 'link'), button('Discard it', discard, 'link'));
  }

  return {
    notices: [others, tooLarge, undo],
    state: () => draft.state,
    changed,
    reshape,
    undoably,
    open,
    redraw,

    /** For a change that is not the user's. */
    keep: () => keep(),

    /** Opens a new draft, and keeps this one if it has work in it. @param {State} state */
    start: state => open(startDraft(shelf, state)),

    /** The next draft may replace this one. */
    finish() {
      draft.hasWork = false;
      keepDraft(shelf, draftsOn(shelf));
    },
  };
}
