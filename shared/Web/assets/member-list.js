// @ts-check
// The boxes in which a study's members, such as its tiers, are named, added and removed.

import { button, element } from './dom.js';

/**
 * What differs between the builder's list and the calculator's.
 * @typedef {object} MemberHost
 * @property {(key: string, name: string, title: string) => HTMLElement | undefined} control For one member's input.
 * @property {() => void} add
 * @property {(position: number) => void} remove
 * @property {(position: number) => string | undefined} [objection] Why a member cannot be removed now.
 */

/** @type {(text: string) => string} */
export const capitalised = text => text[0].toUpperCase() + text.slice(1);

/** Puts the keyboard back in a list that was drawn again: on its last name. @param {HTMLElement} page */
export const focusLastMember = page => [...page.querySelectorAll('.member')].at(-1)?.querySelector('input')?.focus();

/**
 * @param {import('./api.js').Group} group
 * @param {{name?: string}[] | undefined} initial
 * @param {MemberHost} host
 * @returns {{parts: HTMLElement[], read: () => {name: string}[]}}
 */
export function memberList(group, initial, host) {
  const count = group.members.length;
  const titles = group.members.map((_, position) => `${group.member_title} ${position + 1}`);
  const names = titles.map((title, position) =>
    element('input', {
      value: initial?.[position]?.name ?? '',
      placeholder: 'Name (optional)',
      'aria-label': `Name of ${title}`,
      autocomplete: 'off',
    }),
  );

  /** @type {(title: string, position: number) => HTMLElement} */
  function memberBox(title, position) {
    const message = element('p', { class: 'mistake', 'aria-live': 'polite' });
    const remove = button('Remove', () => {
      const objection = host.objection?.(position);
      if (objection) message.textContent = objection;
      else host.remove(position);
    });
    remove.ariaLabel = `Remove ${title}`;
    remove.disabled = count <= group.fewest;

    const fields = Object.entries(group.members[position].fields);
    return element(
      'div',
      { class: 'member', role: 'group', 'aria-label': capitalised(title) },
      element(
        'div',
        { class: 'member-name', 'data-field': `${group.key}[${position}].name` },
        element('strong', {}, capitalised(title)),
        names[position],
        remove,
        message,
      ),
      element(
        'div',
        { class: 'member-inputs' },
        fields.map(([key, name]) => host.control(key, name, title)),
      ),
    );
  }

  const add = button(`Add a ${group.member_title}`, host.add);
  add.disabled = count >= group.most;
  return {
    parts: [
      element('h2', {}, capitalised(group.key)),
      element('p', { class: 'quiet' }, `${group.meaning}: ${group.fewest} to ${group.most} of them.`),
      ...titles.map(memberBox),
      add,
    ],
    read: () => names.map(box => ({ name: box.value.trim() })),
  };
}
