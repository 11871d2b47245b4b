// The study being built, with its uploads. It survives a visit to another page, and a reload.

import { dropDraft, findDraft, keepDraft } from '../common/drafts.js';

/** @typedef {import('../common/api.js').Definition} Definition */

const STUDY = 'builder';
const UPLOADS = 'builder uploads';

// Browsers give a tab about five million characters. Larger uploads are asked for again after a reload.
const MOST_BYTES_KEPT = 3_000_000;

export const draft = {
  /** @type {Definition | undefined} */
  study: findDraft(STUDY)?.study,

  /**
   * YAML that was typed after the form was last changed. It may have mistakes that no form can hold.
   * @type {string | undefined}
   */
  typedYaml: findDraft(STUDY)?.typedYaml,

  /** The uploads, by the key that uses each. @type {Map<string, File>} */
  files: keptUploads(),
};

/** @param {Definition | undefined} study */
export function startFrom(study) {
  draft.study = study;
  draft.typedYaml = undefined;
  draft.files = new Map();
  dropDraft(UPLOADS);
  keepStudy();
}

/** @param {Definition} study */
export function openInBuilder(study) {
  startFrom(study);
  location.hash = '#/new';
}

export function keepStudy() {
  const { study, typedYaml } = draft;
  if (keepDraft(STUDY, { study, typedYaml })) return;

  // What was typed is harder to replace than a file.
  dropDraft(UPLOADS);
  keepDraft(STUDY, { study, typedYaml });
}

export async function keepUploads() {
  const uploads = [...draft.files];
  dropDraft(UPLOADS);
  if (uploads.reduce((bytes, [, file]) => bytes + file.size, 0) > MOST_BYTES_KEPT) return;

  const kept = await Promise.all(
    uploads.map(async ([key, file]) => ({ key, name: file.name, base64: await encoded(file) })),
  );
  const isCurrent =
    uploads.length === draft.files.size && uploads.every(([key, file]) => draft.files.get(key) === file);
  if (isCurrent) keepDraft(UPLOADS, kept);
}

/** @type {(file: File) => Promise<string>} */
async function encoded(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
}

/** @returns {Map<string, File>} */
function keptUploads() {
  /** @type {{key: string, name: string, base64: string}[]} */
  const kept = findDraft(UPLOADS) ?? [];
  const files = new Map();
  for (const { key, name, base64 } of kept) {
    const bytes = Uint8Array.from(atob(base64), character => character.charCodeAt(0));
    files.set(key, new File([bytes], name));
  }
  return files;
}
