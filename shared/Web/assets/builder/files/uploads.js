// A draft's uploads. The study names each, as it would a file in its folder.

import { textOf } from '../../forms/written.js';
import { addUpload, uploadCalled } from '../builder-draft.js';
import { filesOf } from '../study-state.js';

/** @typedef {import('../../forms/members.js').SizedCatalogue} SizedCatalogue */
/** @typedef {import('../builder-draft.js').Building} Building */
/** @typedef {import('./file-state.js').FileUse} FileUse */

/** @type {(use: FileUse) => string} */
const nameOf = use => textOf(use.reference.file);

/**
 * Those that the study uses, by the key that uses each.
 * @type {(known: SizedCatalogue, building: Building) => [string, File][]}
 */
export function uploadedParts(known, building) {
  // The form may lag behind typed YAML, and the server refuses a part that nothing uses.
  const named = filesOf(known, building.forms[building.model]).filter(
    ([, use]) => building.yaml?.includes(nameOf(use)) ?? true,
  );
  return named.flatMap(([key, use]) => {
    const file = uploadCalled(building, nameOf(use));
    return file ? [[key, file]] : [];
  });
}

/**
 * @param {SizedCatalogue} known
 * @param {{state: () => Building, reshape: (change: () => void) => void}} editor
 * @param {import('../../forms/editor.js').Edits} edits Those of the form, which takes over from any typed YAML.
 * @returns {import('./data-sections.js').Uploads}
 */
export function draftUploads(known, editor, edits) {
  const uses = () => Object.values(editor.state().forms).flatMap(form => filesOf(known, form).map(([, use]) => use));
  const namesInUse = () => uses().map(nameOf);

  /** Two folders may each have a data.csv. @param {string} name */
  function freeName(name) {
    const taken = namesInUse();
    let free = name;
    for (let copy = 2; taken.includes(free); copy++) free = name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    return free;
  }

  /** @type {(file: File, take: (name: string) => void, news?: string) => Promise<void>} */
  async function add(file, take, news) {
    // A copy, since a browser refuses to send a file that was saved again after it was chosen.
    const bytes = await file.arrayBuffer();

    function change() {
      const name = freeName(file.name);
      addUpload(editor.state(), name, bytes);
      take(name);
    }

    if (news) edits.undoably(news, change);
    else edits.reshape(change);
  }

  return {
    has: use => !!uploadCalled(editor.state(), nameOf(use)),
    add,
    async supply(file, use) {
      if (!nameOf(use)) return add(file, name => (use.reference.file = name));

      // The study records its files' names, so this week's must not go under last week's. Typed YAML stays as it is.
      if (editor.state().yaml === undefined && file.name !== nameOf(use)) {
        const sharers = uses().filter(other => nameOf(other) === nameOf(use));
        return add(file, name => sharers.forEach(sharer => (sharer.reference.file = name)));
      }
      const bytes = await file.arrayBuffer();
      editor.reshape(() => addUpload(editor.state(), nameOf(use), bytes));
    },
    remove(use, forget) {
      edits.undoably(`${nameOf(use) || 'The file'} was removed.`, () => {
        forget();
        const taken = namesInUse();
        editor.state().uploads = editor.state().uploads.filter(upload => taken.includes(upload.name));
      });
    },
  };
}
