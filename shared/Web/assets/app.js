// Shows the page that the address names, or the sign-in form.

import { builderPage } from './builder/builder.js';
import { calculatorPage } from './calculator/calculator.js';
import { ApiError, catalogue, explanation, host, json, request } from './common/api.js';
import { element, fill } from './common/dom.js';
import { dropDraft } from './common/drafts.js';
import { clearNotices, notify } from './common/notices.js';
import { listPage } from './list/list.js';
import { enterLocally, needsLinkPage } from './sign-in/local.js';
import { studyPage } from './study/study.js';

/** @type {(selector: string) => HTMLElement} */
const find = selector => /** @type {HTMLElement} */ (document.querySelector(selector));
const [main, nav, signOut] = ['main', 'nav', '#sign-out'].map(find);

/** @type {Record<string, import('./common/api.js').Page>} */
const pages = { calculator: calculatorPage, new: builderPage, studies: studyPage };
let leaving = new AbortController();

/** @type {string | null} */
let owner = null;

/** The address without a calculator's state. */
const currentPath = () => location.hash.split('?')[0] || '#/';

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  nav.hidden = !owner;
  signOut.hidden = !owner || host.isLocal;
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
    if (!(error instanceof ApiError) || error.status !== 404) throw error;
    notFoundPage(container);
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

/** @param {HTMLElement} container */
function notFoundPage(container) {
  const causes = host.isLocal ? 'or be kept in another folder' : 'or belong to another key';
  fill(
    container,
    element('h1', {}, 'There is no such study'),
    element('p', { class: 'lead' }, `It may have been deleted, ${causes}.`),
    element('p', {}, element('a', { href: '#/' }, 'See your studies')),
  );
}

/** @param {HTMLElement} container */
function signInPage(container) {
  const key = element('input', {
    type: 'password',
    autocomplete: 'current-password',
    required: true,
    'aria-describedby': 'key-help',
  });
  const mistake = element('p', { class: 'mistake', role: 'alert' });

  /** @param {Event} event */
  async function signIn(event) {
    event.preventDefault();

    // A key is often pasted with the name of its setting, or with stray white space.
    const typed = key.value
      .split('=')
      .pop()
      ?.replace(/[^!-~]/g, '');
    ({ owner } = await json('/app/session', { method: 'POST', headers: { Authorization: `Bearer ${typed}` } }));
    if (owner) await show();
    else mistake.textContent = 'That key is not known. Check that you copied all of it.';
  }

  fill(
    container,
    element(
      'section',
      { class: 'sign-in' },
      element(
        'form',
        { onsubmit: signIn },
        element('h1', {}, 'Sign in'),
        element('p', { class: 'lead' }, 'Plan vaccine stockpiles and reserves under uncertainty.'),
        element('input', { autocomplete: 'username', value: 'VaxPlan', hidden: true }),
        element('label', {}, 'Your key', key),
        element(
          'p',
          { class: 'help', id: 'key-help' },
          'Whoever runs VaxPlan for you can give you one. On your own machine, ',
          element('code', {}, 'scripts/platform up'),
          ' says where it is.',
        ),
        mistake,
        element('button', { class: 'primary' }, 'Sign in'),
      ),
    ),
  );
  document.title = 'Sign in · VaxPlan';
  key.focus();
}

// Every failed request ends here, so none fails silently.
addEventListener('unhandledrejection', event => {
  const error = event.reason;
  if (error.name === 'AbortError') return event.preventDefault();
  if (error instanceof ApiError) event.preventDefault();
  if (error.status === 401) {
    owner = null;
    show();
    return;
  }
  notify(explanation(error));
});

signOut.addEventListener('click', async () => {
  // Or the page would go on asking, and be refused.
  leaving.abort();
  await request('/app/session', { method: 'DELETE' });

  // Nothing of this person's drafts is left for the next, in storage, in the link or in memory.
  dropDraft();
  location.replace('/');
});
addEventListener('hashchange', show);
json('/app/session').then(async session => {
  owner = session.local ? await enterLocally() : session.owner;
  return show();
});
