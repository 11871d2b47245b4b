// The boxes in which a study's members, such as its tiers, are named, added and removed.

import { button, capitalised, element } from '../common/dom.js';
import { foldedRows, isSeldomSet } from './topics.js';

/**
 * What differs between the builder's list and the calculator's.
 * @typedef {object} MemberHost
 * @property {(name: string) => import('./topics.js').Row | undefined} rowOf An input's, unless it comes from a file.
 * @property {() => void} add
 * @property {(position: number) => void} remove
 * @property {(position: number) => string | undefined} [objection] Why a member cannot be removed now.
 */

/** Puts the keyboard back in a list that was drawn again: on its last name. @param {HTMLElement} page */
export const focusLastMember = page => [...page.querySelectorAll('.member')].at(-1)?.querySelector('input')?.focus();

/**
 * @param {import('../common/api.js').Model} model One that has a group.
 * @param {{name?: string}[] | undefined} initial
 * @param {MemberHost} host
 * @returns {{parts: HTMLElement[], read: () => {name: string}[]}}
 */
export function memberList(model, initial, host) {
  const group = /** @type {import('../common/api.js').Group} */ (model.group);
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
        names[position],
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
