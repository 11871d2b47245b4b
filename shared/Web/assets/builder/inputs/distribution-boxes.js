// An uncertain input in the builder: its family, the form in which it is given, and that form's numbers.

import { button, element, plainOptions } from '../../common/dom.js';
import { labelOf } from '../../forms/readings.js';
import { wordsToType } from '../../forms/terms.js';
import { familiesOf, formsOf, shapeOf, USUAL_PERCENTS } from './distribution-state.js';
import { inputBoxes } from './input-boxes.js';

/** Boxes that stay side by side. @type {(boxes: HTMLElement[]) => HTMLElement | false} */
const line = boxes => boxes.length > 0 && element('div', { class: 'parts whole' }, boxes);

/**
 * @param {import('../../common/api.js').Input} input
 * @param {import('./input-boxes.js').Typed} typed
 * @param {import('./distribution-state.js').Families} families
 * @param {(key: string) => void} redraw Told which box should have the keyboard once the set of boxes has changed.
 * @returns {import('../../common/dom.js').Child[]}
 */
export function distributionBoxes(input, typed, families, redraw) {
  const boxes = inputBoxes(input, typed);
  const { family, form, keys, pairs } = shapeOf(typed, families);
  const forms = formsOf(family);
  typed.form = form;

  /** @type {(label: string, count: number) => HTMLButtonElement} */
  function resizer(label, count) {
    const made = button(label, () => {
      // The form follows this event, which has to leave the button before it is drawn away.
      typed['number of percentiles'] = String(count);
      made.dispatchEvent(new Event('input', { bubbles: true }));
      redraw(`percentile ${count}`);
    });
    return made;
  }

  return [
    boxes.wide('distribution', plainOptions(familiesOf(input, families)), () => redraw('distribution')),
    forms.length > 1 && boxes.wide('form', plainOptions(forms), () => redraw('form')),
    line(keys.map(key => boxes.labelled(key))),
    ...pairs.map(([percent, value]) => line([boxes.labelled(percent, 'percentile'), boxes.labelled(value, 'value')])),
    family.more_percentiles &&
      element(
        'div',
        { class: 'controls whole' },
        resizer('Add a percentile', pairs.length + 1),
        pairs.length > USUAL_PERCENTS.length && resizer('Remove the last', pairs.length - 1),
      ),
    line(family.optional.map(key => boxes.labelled(key, `${labelOf(key)}, if any`))),
    input.type === 'word' && element('p', { class: 'help whole' }, 'Type any of ', wordsToType(input)),
  ];
}
