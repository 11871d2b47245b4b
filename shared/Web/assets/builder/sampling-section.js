// The builder's form for how uncertain inputs are drawn.

import { element, picker, words } from '../common/dom.js';
import { fold } from '../common/fold.js';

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

/**
 * @param {string[]} designs
 * @param {Record<string, any>} [initial]
 * @returns {{section: HTMLElement, read: () => Record<string, any>, allowDependence: () => void}}
 */
export function samplingSection(designs, initial) {
  const options = designs.map(name => [name, DESIGNS[name]?.title ?? words(name)]);
  const design = picker(options, initial?.design ?? 'saltelli', { oninput: explain });
  const samples = element('input', { value: initial?.samples ?? 1024 });
  const seed = element('input', { value: initial?.seed ?? 1 });
  const help = element('p', { class: 'help' });

  function explain() {
    help.textContent = DESIGNS[design.value]?.use ?? '';
  }

  explain();
  return {
    read: () => ({ ...initial, design: design.value, samples: samples.value.trim(), seed: seed.value.trim() }),
    allowDependence() {
      if (INDEPENDENT_DESIGNS.includes(design.value)) design.value = 'sobol';
      explain();
    },
    section: fold(
      { heading: 'Sampling', hint: 'How many draws, and how they are spread', field: 'sampling' },
      element(
        'div',
        { class: 'parts' },
        element('label', {}, 'Design', design),
        element('label', {}, 'Samples', samples),
        element('label', {}, 'Seed', seed),
      ),
      help,
    ),
  };
}
