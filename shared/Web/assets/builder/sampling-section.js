// The builder's form for how uncertain inputs are drawn.

import { element, words } from '../common/dom.js';
import { fold } from '../common/fold.js';
import { choiceBox, textBox } from '../forms/controls.js';

// The server refuses these beside correlations or draws.
const INDEPENDENT_DESIGNS = ['saltelli', 'morris'];

/** @type {Record<string, {title: string, use: string}>} */
const DESIGNS = {
  saltelli: { title: 'Saltelli', use: 'Gives the answer and what drives it, interactions included.' },
  sobol: { title: 'Sobol', use: 'The quickest way to the answer and its range.' },
  latin_hypercube: { title: 'Latin hypercube', use: 'Spreads any number of draws evenly over each input.' },
  random: { title: 'Random', use: 'Plain random draws, which need the most samples.' },
  morris: { title: 'Morris', use: 'Screens many inputs in few runs, to find those that hardly matter.' },
  one_at_a_time: { title: 'One at a time', use: 'Moves each input alone, for a tornado chart.' },
};

/** @type {(sampling: Record<string, string>) => void} */
export function allowDependence(sampling) {
  if (INDEPENDENT_DESIGNS.includes(sampling.design)) sampling.design = 'sobol';
}

/** @type {(designs: string[], sampling: Record<string, string>) => HTMLElement} */
export function samplingSection(designs, sampling) {
  /** @type {(design: string) => string} */
  const titleOf = design => DESIGNS[design]?.title ?? words(design);
  const options = designs.map(name => [name, titleOf(name)]);
  const help = element('p', { class: 'help' });
  const section = fold(
    { heading: 'Sampling', hint: '', field: 'sampling' },
    element(
      'div',
      { class: 'parts', oninput: explain },
      element('label', {}, 'Design', choiceBox(options, sampling, 'design')),
      element('label', {}, 'Samples', textBox(sampling, 'samples')),
      element('label', {}, 'Seed', textBox(sampling, 'seed')),
    ),
    help,
  );

  function explain() {
    help.textContent = DESIGNS[sampling.design]?.use ?? '';
    section
      .querySelector('summary .quiet')
      ?.replaceChildren(`${titleOf(sampling.design)}, ${sampling.samples} samples`);
  }

  explain();
  return section;
}
