import { catalogue, json } from '../common/api.js';
import { watch } from '../common/connection.js';
import { button, counted, element, fill } from '../common/dom.js';
import { badge, extent, isUnfinished, progressBar, submitted } from '../common/progress.js';
import { ownership, sharedStudies } from './shared-studies.js';
import { byVersion } from './versions.js';

/** @typedef {import('../common/api.js').Study} Study */
/** @typedef {{id: string, name: string, model: string, scenarios: number}} Example */

// A screenful at first, then more at each press, up to the most that the API lists at once.
const FIRST_STUDIES = 25;
const MORE_STUDIES = 100;
const MOST_STUDIES = 1000;

// Often enough for a progress bar to move, and otherwise only to notice a study submitted elsewhere.
const BUSY_REFRESH_MS = 700;
const IDLE_REFRESH_MS = 5000;

/** @type {import('../common/api.js').Page} */
export async function listPage(main, _, leaving) {
  const list = element('ul', { class: 'studies' });
  const older = button('Show older studies', () => {
    limit = Math.min(MOST_STUDIES, limit + MORE_STUDIES);
    return watching.pausedFor(() => refresh(leaving));
  });
  const studiesSection = element('section', { 'aria-label': 'Your studies' }, list, older);
  const shared = sharedStudies(studyItem, leaving);
  const examplesTitle = element('h2');
  let limit = FIRST_STUDIES;
  let isBusy = false;

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    /** @type {{studies: Study[], next: string | null}} */
    const { studies, next } = await json(`/v1/studies?limit=${limit}`, { signal });
    const focused = document.activeElement?.closest('.studies a')?.getAttribute('href');
    fill(list, byVersion(studies, studyItem));
    [...list.querySelectorAll('a')].find(link => link.hash === focused)?.focus({ preventScroll: true });
    older.hidden = !next || limit === MOST_STUDIES;
    studiesSection.hidden = studies.length === 0;
    examplesTitle.textContent = studies.length ? 'Examples' : 'No studies yet. Start from an example';
    isBusy = studies.some(isUnfinished);
    await shared.refresh();
  }

  /** @type {[Example[], Awaited<ReturnType<typeof catalogue>>, void]} */
  const [examples, { models }] = await Promise.all([
    json('/app/examples', { signal: leaving }),
    catalogue(),
    refresh(leaving),
  ]);
  const watching = watch(refresh, () => (isBusy ? BUSY_REFRESH_MS : IDLE_REFRESH_MS), leaving);
  fill(
    main,
    element(
      'div',
      { class: 'toolbar' },
      element('h1', {}, 'Studies'),
      element('a', { class: 'button primary', href: '#/new' }, 'New study'),
    ),
    element('p', { class: 'lead' }, 'A study asks one question over many scenarios and shows what drives the answer.'),
    studiesSection,
    shared.element,
    element(
      'section',
      {},
      element('h2', {}, 'For a quick answer, use a calculator'),
      element('div', { class: 'cards' }, models.map(calculatorCard)),
    ),
    element(
      'section',
      {},
      examplesTitle,
      element('p', { class: 'quiet' }, 'Each opens in the builder, where you can change it before you run it.'),
      element('div', { class: 'cards' }, examples.map(exampleCard)),
    ),
  );
}

/** @type {(study: Study, isEarlier: boolean) => HTMLElement} */
function studyItem(study, isEarlier) {
  const link = element('a', { href: `#/studies/${study.id}` }, study.name);
  const kind = isEarlier ? 'earlier version' : study.model;
  const facts = element('p', { class: 'quiet' }, `${kind} · ${submitted(study)}${ownership(study)}`);
  const progress = [isUnfinished(study) && progressBar(study), element('p', { class: 'quiet' }, extent(study))];
  const parts = [element('div', {}, link, facts), badge(study), element('div', {}, progress)];
  return element('li', isEarlier ? { class: 'earlier' } : {}, parts);
}

/** @type {(model: import('../common/api.js').Model) => HTMLElement} */
const calculatorCard = model =>
  element(
    'a',
    { href: `#/calculator/${model.name}` },
    `${model.title} calculator`,
    element('span', { class: 'quiet' }, model.question),
  );

/** @type {(example: Example) => HTMLElement} */
function exampleCard(example) {
  const facts = element('span', { class: 'quiet' }, `${example.model} · ${counted(example.scenarios, 'scenario')}`);
  return element('a', { href: `#/new/example/${example.id}` }, example.name, facts);
}
