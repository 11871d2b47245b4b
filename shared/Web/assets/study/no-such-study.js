import { host } from '../common/api.js';
import { element, fill } from '../common/dom.js';

/** @param {HTMLElement} container */
export function noSuchStudyPage(container) {
  const causes = host.isLocal ? 'or be kept in another folder' : 'or belong to someone who has not shared it';
  const title = 'There is no such study';
  fill(
    container,
    element('h1', {}, title),
    element('p', { class: 'lead' }, `It may have been deleted, ${causes}.`),
    element('p', {}, element('a', { href: '#/' }, 'See your studies')),
  );
  document.title = `${title} · VaxPlan`;
}
