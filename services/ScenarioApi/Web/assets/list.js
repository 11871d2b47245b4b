// @ts-check

import { json } from './api.js';
import { button, counted, element, fill } from './dom.js';
import { badge, isUnfinished, progress, submitted } from './progress.js';

/** @type {import('./api.js').Page} */
export async function listPage(main, _, leaving) {
  const list = element('ul', { class: 'studies' });
  const older = button('Show older studies', () => {
    limit = Math.min(1000, limit + 100);
    return refresh();
  });
  const studiesSection = element('section', { 'aria-label': 'Your studies' }, list, older);
  const examplesTitle = element('h2');
  let limit = 25;
  let timer = 0;

  async function refresh() {
    clearTimeout(timer);
    timer = setTimeout(() => leaving.aborted || refresh(), 5000);

    /** @type {{studies: import('./api.js').Study[], next: string | null}} */
    const { studies, next } = await json(`/v1/studies?limit=${limit}`, { signal: leaving });
    const focused = document.activeElement?.closest('.studies a')?.getAttribute('href');
    fill(
      list,
      studies.map(study =>
        element(
          'li',
          {},
          element(
            'div',
            {},
            element('a', { href: `#/studies/${study.id}` }, study.name),
            element('p', { class: 'quiet' }, `${study.model} · ${submitted(study)}`),
          ),
          badge(study),
          element('div', {}, progress(study)),
        ),
      ),
    );
    [...list.querySelectorAll('a')].find(link => link.hash === focused)?.focus({ preventScroll: true });
    older.hidden = !next || limit === 1000;
    studiesSection.hidden = studies.length === 0;
    examplesTitle.textContent = studies.length ? 'Examples' : 'No studies yet. Start from an example';
    if (studies.some(isUnfinished)) {
      clearTimeout(timer);
      timer = setTimeout(() => leaving.aborted || refresh(), 700);
    }
  }

  /** @type {[{id: string, name: string, model: string, scenarios: number}[], void]} */
  const [examples] = await Promise.all([json('/app/examples', { signal: leaving }), refresh()]);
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
    element(
      'section',
      {},
      examplesTitle,
      element('p', { class: 'quiet' }, 'Each opens in the builder, where you can change it before you run it.'),
      element(
        'div',
        { class: 'cards' },
        examples.map(example =>
          element(
            'a',
            { href: `#/new/example/${example.id}` },
            example.name,
            element('span', { class: 'quiet' }, `${example.model} · ${counted(example.scenarios, 'scenario')}`),
          ),
        ),
      ),
    ),
  );
}
