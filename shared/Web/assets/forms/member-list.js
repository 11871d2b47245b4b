// The boxes in which a study's members, such as its tiers, are named, added and removed.

import { button, capitalised, element } from '../common/dom.js';
import { textBox } from './controls.js';
import { foldedRows, isSeldomSet } from './topics.js';

/**
 * @typedef {object} MemberHost
 * @property {import('./editor.js').Edits} edits
 * @property {(name: string) => import('./topics.js').Row | undefined} rowOf An input's, unless it comes from a file.
 * @property {(position: number) => string | undefined} [objection] Why a member cannot be removed now.
 */

/**
 * @param {import('../common/api.js').Model} model
 * @param {import('../common/api.js').Group} group
 * @param {import('./members.js').Member<unknown>[]} members
 * @param {MemberHost} host
 * @returns {HTMLElement[]}
 */
export function memberList(model, group, members, host) {
  function focusLastMember() {
    const names = document.querySelectorAll(`.member-name[data-field^="${group.key}["]`);
    names[names.length - 1].querySelector('input')?.focus();
  }

  function addMember() {
    host.edits.reshape(() => members.push({ name: '', inputs: {} }));
    focusLastMember();
  }

  /** @type {(title: string, position: number) => void} */
  function removeMember(title, position) {
    host.edits.undoably(`${capitalised(title)} was removed.`, () => members.splice(position, 1));
    focusLastMember();
  }

  /** @type {(member: {name: string}, position: number) => HTMLElement} */
  function memberBox(member, position) {
    const title = `${group.member_title} ${position + 1}`;
    const message = element('p', { class: 'mistake', 'aria-live': 'polite' });
    const remove = button('Remove', () => {
      const objection = host.objection?.(position);
      if (objection) message.textContent = objection;
      else removeMember(title, position);
    });
    remove.ariaLabel = `Remove ${title}`;
    remove.disabled = members.length <= group.fewest;

    const own = Object.values(group.members[position].fields);
    const inputs = model.inputs.filter(input => own.includes(input.name));

    /** @type {(some: typeof inputs) => import('./topics.js').Row[]} */
    const rowsOf = some => some.map(input => host.rowOf(input.name)).filter(row => row !== undefined);
    const main = rowsOf(inputs.filter(input => !isSeldomSet(model, input)));
    const more = rowsOf(inputs.filter(input => isSeldomSet(model, input)));
    return element(
      'div',
      { class: 'member', role: 'group', 'aria-label': capitalised(title) },
      element(
        'div',
        { class: 'member-name', 'data-field': `${group.key}[${position}].name` },
        element('strong', {}, capitalised(title)),
        textBox(member, 'name', { placeholder: 'Name (optional)', 'aria-label': `Name of ${title}` }),
        remove,
        message,
      ),
      element(
        'div',
        { class: 'member-inputs' },
        main.map(({ row }) => row),
      ),
      foldedRows(more),
    );
  }

  const add = button(`Add a ${group.member_title}`, addMember);
  add.disabled = members.length >= group.most;
  return [
    element('h2', {}, capitalised(group.key)),
    element('p', { class: 'quiet' }, `${group.meaning}: ${group.fewest} to ${group.most} of them.`),
    ...members.map(memberBox),
    add,
  ];
}
