// Lists beside each box of a study's page in which conditions are typed. Each follows the other.

import { conditionRows } from '../common/condition-rows.js';
import { button } from '../common/dom.js';

// "and" parts conditions only where another follows, so that a label may hold the word.
const BETWEEN_CONDITIONS = /\s+and\s+(?=\w+\s*[<>=!≠≤≥])/i;

/** @type {(section: HTMLElement, columns: import('../common/condition-rows.js').Column[]) => void} */
export function addConditionLists(section, columns) {
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (section.querySelectorAll('[data-conditions]'))) {
    const offered = box.dataset.conditions === 'listed' ? columns.filter(column => column.is_listed) : columns;
    if (offered.length === 0) continue;
    const rows = conditionRows(offered, 'Condition', conditions => {
      box.value = conditions.join(' and ');
    });
    const follow = () => rows.show(box.value.trim().split(BETWEEN_CONDITIONS).filter(Boolean));
    box.addEventListener('input', follow);
    box.parentElement?.before(rows.list);
    box.before(button('Add a condition', rows.add));
    follow();
  }
}
