// On a narrow screen the answer is far below the form, so a bar at the foot of the window repeats it.

import { button, element, fill } from '../common/dom.js';

// Room for the line under a box, which has its reading or its mistake.
const CLEARANCE = 36;

/**
 * Keeps a bar from covering the field in use.
 * @type {(bar: HTMLElement, form: HTMLElement, leaving: AbortSignal) => void}
 */
export function keepClearOf(bar, form, leaving) {
  function uncover() {
    const isOverForm = getComputedStyle(bar).position === 'fixed';
    const field = form.querySelector('input:focus, select:focus, textarea:focus');
    if (!isOverForm || !field) return;
    const { top, bottom } = field.getBoundingClientRect();
    const overlap = bottom + CLEARANCE - bar.getBoundingClientRect().top;
    if (overlap > 0 && top < innerHeight) scrollBy(0, overlap);
  }

  // Scrolling between the press and the release of a click would move the control from under it.
  form.addEventListener('click', uncover);
  form.addEventListener('keyup', uncover);
  form.addEventListener('input', uncover);
  const sizes = new ResizeObserver(() => {
    document.documentElement.style.setProperty('--bar-height', `${bar.offsetHeight}px`);
    uncover();
  });
  sizes.observe(bar);
  sizes.observe(form);
  leaving.addEventListener('abort', () => sizes.disconnect());
}

/** The first warning's words, as a button that leads to it. @type {(answer: HTMLElement) => HTMLElement | undefined} */
export function warningLink(answer) {
  const warnings = answer.querySelectorAll('.warning, .notice:not(:empty)');
  if (warnings.length === 0) return undefined;
  const lead = warnings.length > 1 ? `${warnings.length} warnings` : 'Warning';
  const show = () => warnings[0].scrollIntoView({ block: 'center' });
  return button(`${lead}: ${warnings[0].textContent}`, show, 'bar-warning');
}

/** A calculator's plan, or else its first two figures. @type {(bar: HTMLElement, answer: HTMLElement) => void} */
export function repeatAnswer(bar, answer) {
  const figures = [...answer.querySelectorAll('.tile')]
    .slice(0, 2)
    .map(({ children: [label, figure] }) =>
      element('p', {}, label.textContent, element('strong', {}, figure.textContent)),
    );
  const sentence = answer.querySelector('.answer, #answer > .quiet:only-child')?.textContent;
  fill(bar, warningLink(answer), sentence ? element('p', { class: 'sentence' }, sentence) : figures);
}
