// The page for signing in, at the team's provider or with a key.

import { element, fill } from '../common/dom.js';
import { currentSession, signInExpired, signInWithKey } from './session.js';

// By the word with which the server sends a browser back from the provider.
const FAILURES = new Map([
  ['denied', 'Signing in was cancelled, or your account was refused.'],
  ['outsider', 'Your account is not one of those that may use VaxPlan. Ask whoever runs it to add you.'],
  ['unavailable', 'The sign-in provider or the database is not answering. Try again shortly.'],
  ['failed', 'Signing in did not finish. Try again. If it fails again, the cause is in the API’s log.'],
]);

let failure = takeFailureFromAddress();

function takeFailureFromAddress() {
  const word = new URLSearchParams(location.search).get('sign-in');
  if (word != null) history.replaceState(null, '', `/${location.hash}`);
  return FAILURES.get(word ?? '');
}

/** @param {HTMLElement} container */
export function signInPage(container) {
  const { provider_link: providerLink, takes_keys: takesKeys } = currentSession();

  // The provider would otherwise send the same account straight back.
  const link = failure ? `${providerLink}?again` : providerLink;
  const lead = signInExpired()
    ? 'Your sign-in has ended. Sign in again to go on where you left off.'
    : 'Plan vaccine stockpiles and reserves under uncertainty.';
  fill(
    container,
    element(
      'section',
      { class: 'sign-in' },
      element('h1', {}, 'Sign in'),
      element('p', { class: 'lead' }, lead),
      failure && element('p', { class: 'mistake', role: 'alert' }, failure),
      providerLink && element('a', { class: 'button primary', href: link }, 'Sign in with your work account'),
      takesKeys && keyForm(!providerLink),
    ),
  );
  failure = undefined;
  document.title = 'Sign in · VaxPlan';
  /** @type {HTMLElement | null} */ (container.querySelector('a, [type=password]'))?.focus();
}

/** @type {(isOnlyWay: boolean) => HTMLElement} */
function keyForm(isOnlyWay) {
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
    const typed = key.value.replace(/^.*=/s, '').replace(/[^!-~]/g, '');
    if (!(await signInWithKey(typed))) mistake.textContent = 'That key is not known. Check that you copied all of it.';
  }

  return element(
    'form',
    { onsubmit: signIn },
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
    isOnlyWay ? element('button', { class: 'primary' }, 'Sign in') : element('button', {}, 'Sign in with the key'),
  );
}
