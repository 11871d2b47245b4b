// The builder's sections for a model's own lists, such as its tiers and deliveries.

import { element } from '../common/dom.js';
import { memberList } from '../forms/member-list.js';
import { withMemberAdded, withMemberRemoved } from '../forms/members.js';
import { seriesBox } from '../forms/series-box.js';
import { namesFile, uploadBox } from './files/file-section.js';

/** @typedef {import('../common/api.js').Definition} Definition */
/** @typedef {import('../common/api.js').Group} Group */
/** @typedef {import('../common/api.js').Model} Model */
/** @typedef {{key: string, section: HTMLElement, read: () => any}} ListSection */

/**
 * @typedef {object} ListHost
 * @property {import('../forms/members.js').SizedCatalogue} known
 * @property {HTMLElement} [calendar] The boxes for the periods of a series.
 * @property {() => Definition} read The whole study as it stands.
 * @property {import('../forms/member-list.js').MemberHost['rowOf']} rowOf
 * @property {(study: Definition) => void} resize
 * @property {(key: string, file: File) => unknown} upload
 */

// These keys name inputs or outputs, and so members by their numbers.
const NUMBERING_KEYS = ['cases', 'draws', 'correlations', 'outputs'];

/**
 * A series that comes from a file has no section here.
 * @type {(model: Model, study: Definition, host: ListHost) => ListSection[]}
 */
export function listSections(model, study, host) {
  const { group, series } = model;
  const sections = [];
  if (group) sections.push(groupSection(model, group, study, host));
  if (series && !namesFile(study[series.key])) sections.push(seriesSection(series, study, host));
  return sections;
}

/** @type {(model: Model, group: Group, study: Definition, host: ListHost) => ListSection} */
function groupSection(model, group, study, host) {
  const { parts, read } = memberList(model, study[group.key], {
    rowOf: host.rowOf,
    add: () => host.resize(withMemberAdded(host.known, host.read())),
    remove: position => host.resize(withMemberRemoved(host.known, host.read(), position)),
    objection: position => objectionToRemoving(group, host.read(), position),
  });
  return { key: group.key, section: element('section', {}, parts), read };
}

/**
 * Those after a removed member change their numbers, so whatever names them would then mean another.
 * @type {(group: Group, study: Definition, position: number) => string | undefined}
 */
function objectionToRemoving(group, study, position) {
  /** @type {Record<string, any>[]} */
  const later = study[group.key].slice(position + 1);
  const users = NUMBERING_KEYS.filter(key => study[key]);
  if (later.flatMap(Object.values).some(namesFile)) users.push('past observations');
  if (later.length === 0 || users.length === 0) return undefined;
  return `This would renumber the ${group.key} below, which the ${users[0]} may name. Remove the ${users[0]} first.`;
}

/** @type {(series: import('../common/api.js').Series, study: Definition, host: ListHost) => ListSection} */
function seriesSection(series, study, host) {
  const { parts, read } = seriesBox(series, study[series.key]);
  const upload = uploadBox(`Or take the ${series.key} from a file`, file => host.upload(series.key, file));
  return { key: series.key, section: element('section', { class: 'series' }, parts, upload, host.calendar), read };
}
