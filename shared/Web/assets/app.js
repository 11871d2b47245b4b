// Shows the page that the address names, or the sign-in form.

import { builderPage } from './builder/builder.js';
import { calculatorPage } from './calculator/calculator.js';
import { ApiError, catalogue, explanation, host } from './common/api.js';
import { moveAmongMarks } from './common/chart-keys.js';
import { button, element, fill } from './common/dom.js';
import { clearNotices, notify } from './common/notices.js';
import { listPage } from './list/list.js';
import { guardAddress } from './sign-in/address.js';
import { needsLinkPage } from './sign-in/local.js';
import { currentSession, noteRefusal, signOut, watchSession } from './sign-in/session.js';
import { signInPage } from './sign-in/sign-in.js';
import { noSuchStudyPage } from './study/no-such-study.js';
import { studyPage } from './study/study.js';

/** @type {(selector: string) => HTMLElement} */
const find = selector => /** @type {HTMLElement} */ (document.querySelector(selector));
const [main, nav, person, signOutButton] = ['main', 'nav', '#person', '#sign-out'].map(find);

/** @type {Record<string, import('./common/api.js').Page>} */
const pages = { calculator: calculatorPage, new: builderPage, studies: studyPage };
let leaving = new AbortController();

/** The address without a calculator's state. */
const currentPath = () => location.hash.split('?')[0] || '#/';

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const { owner, name, admin } = currentSession();
  guardAddress(owner);
  nav.hidden = !owner;
  person.hidden = signOutButton.hidden = !owner || host.isLocal;
  person.textContent = person.hidden ? '' : `Signed in as ${name}${admin ? ' (admin)' : ''}`;
  clearNotices();
  const [, page, ...parts] = currentPath().split('/');
  markCurrentLink();

  // Each visit gets a container of its own, so a slow page that was left cannot draw over the next.
  const container = element('div');
  fill(main, container);
  if (!owner) return host.isLocal ? needsLinkPage(container) : signInPage(container);
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
  container.ariaBusy = 'true';
  const showPage = Object.hasOwn(pages, page) ? pages[page] : listPage;
  try {
    await Promise.all([linkCalculators(), showPage(container, parts, signal)]);
  } catch (error) {
    if (!(error instanceof ApiError) || error.status === 401) throw error;
    if (error.status === 404) noSuchStudyPage(container);
    else failedPage(container, error);
  } finally {
    container.ariaBusy = 'false';
  }
  markCurrentLink();
  if (!signal.aborted) document.title = `${container.querySelector('h1')?.textContent} · VaxPlan`;
}

/** Gives each model of the catalogue a link, once. */
async function linkCalculators() {
  const { models } = await catalogue();
  if (nav.querySelector('a[href^="#/calculator/"]')) return;
  const links = models.map(model => element('a', { href: `#/calculator/${model.name}` }, model.title));
  find('nav a[href="#/new"]').before(...links);
}

function markCurrentLink() {
  for (const link of nav.querySelectorAll('a')) {
    link.ariaCurrent = link.hash === currentPath() ? 'page' : null;
  }
}

/** In place of a blank page. @type {(container: HTMLElement, error: ApiError) => void} */
function failedPage(container, error) {
  const reason = element('p', { class: 'notice' }, error.message);
  fill(container, element('h1', {}, 'This page could not be shown'), reason, button('Try again', show));
}

// Every failed request ends here, so none fails silently.
addEventListener('unhandledrejection', event => {
  const error = event.reason;
  if (error.name === 'AbortError') return event.preventDefault();
  if (error instanceof ApiError) event.preventDefault();
  if (error.status === 401) return noteRefusal();
  notify(explanation(error));
});

signOutButton.addEventListener('click', signOut);
main.addEventListener('keydown', moveAmongMarks);
addEventListener('hashchange', show);

// Someone who reloads in an outage must still be able to sign out.
watchSession(show, () => (signOutButton.hidden = false));
