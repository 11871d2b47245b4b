// A draft of the builder: a form for each model that was tried, any YAML typed since, and the uploads.

import { findDraft, holdDraft, keepDraft } from '../common/drafts.js';
import { draftsOn, startDraft } from '../forms/editor.js';
import { modelOf, sizedCatalogue } from '../forms/members.js';
import { entryFor, formOf } from './study-state.js';

/**
 * @typedef {object} Building
 * @property {string} model
 * @property {Record<string, import('./study-state.js').StudyForm>} forms
 * @property {string} [yaml] Typed after the form was last changed. It is then the study, and the form only shows it.
 * @property {{name: string, id: string}[]} uploads
 * @property {{id: string, model: string}} [clonedFrom] The study of which it is to be a new version.
 */

export const SHELF = 'studies';
const UPLOADS = 'uploads';

// Browsers give a tab about five million characters. Larger uploads are asked for again after a reload.
const MOST_BYTES_KEPT = 3_000_000;
const BYTES_PER_CHARACTER = 3 / 4;

/** @type {(form: import('./study-state.js').StudyForm) => Building} */
export const buildingOf = form => ({ model: form.model, forms: { [form.model]: form }, uploads: [] });

/**
 * Opens a study as a new draft, beside any that is unfinished.
 * @param {import('../common/api.js').Definition} study
 * @param {string[]} [examples] The inputs and series whose values the user did not choose.
 * @param {Record<string, import('../forms/grid/grid-state.js').Grid | undefined>} [grids] Its tables as they were
 *   typed, with what a study leaves out: unused columns, and numbers in doubt.
 */
export async function openInBuilder(study, examples = [], grids = {}) {
  const known = await sizedCatalogue();
  const form = formOf(known, study);
  const { inputs } = modelOf(known, form);
  for (const input of inputs) entryFor(known, form, input).isExample = examples.includes(input.name);
  for (const [key, series] of Object.entries(form.series)) series.isExample = examples.includes(key);
  for (const [key, grid] of Object.entries(structuredClone(grids))) form.tables[key] = { grid };
  startDraft(SHELF, buildingOf(form));
  location.hash = '#/new';
}

/**
 * Opens a new version of a study.
 * @type {(id: string, study: import('../common/api.js').Definition, reminders?: string[]) => Promise<void>}
 */
export async function openClone(id, study, reminders) {
  const form = { ...formOf(await sizedCatalogue(), study), reminders };
  startDraft(SHELF, { ...buildingOf(form), clonedFrom: { id, model: study.model } });
  location.hash = '#/new';
}

/** A clone that was turned to another model is a study of its own. @param {Building} building */
export const parentOf = ({ clonedFrom, model }) => (clonedFrom?.model === model ? clonedFrom.id : undefined);

/** In base 64, by their ids. @returns {Record<string, string>} */
const storedUploads = () => findDraft(UPLOADS) ?? {};

/** @type {(building: Building, name: string) => File | undefined} */
export function uploadCalled({ uploads }, name) {
  const id = uploads.find(upload => upload.name === name)?.id ?? '';
  const stored = storedUploads()[id];
  if (stored && !findDraft(`upload ${id}`)) {
    holdDraft(`upload ${id}`, new File([Uint8Array.from(atob(stored), character => character.charCodeAt(0))], name));
  }
  return findDraft(`upload ${id}`);
}

/** @type {(building: Building, name: string, bytes: ArrayBuffer) => void} */
export function addUpload(building, name, bytes) {
  const id = `${Date.now()} ${Math.random()}`;
  building.uploads = [...building.uploads.filter(upload => upload.name !== name), { name, id }];
  holdDraft(`upload ${id}`, new File([bytes], name));

  /** @type {import('../forms/editor.js').Draft<Building>[]} */
  const drafts = draftsOn(SHELF);
  const inUse = drafts.flatMap(draft => draft.state.uploads.map(upload => upload.id));
  const kept = Object.entries(storedUploads()).filter(([other]) => inUse.includes(other));
  const size = kept.reduce((sum, [, text]) => sum + text.length * BYTES_PER_CHARACTER, bytes.byteLength);
  if (size <= MOST_BYTES_KEPT) {
    kept.push([id, btoa(Array.from(new Uint8Array(bytes), byte => String.fromCharCode(byte)).join(''))]);
  }
  keepDraft(UPLOADS, Object.fromEntries(kept));
}

/** What was typed is harder to replace than a file. */
export const makeRoom = () => holdDraft(UPLOADS, storedUploads());
