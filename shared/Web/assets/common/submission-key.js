// Every try at running a study goes under one idempotency key until one is answered, so that the study runs once.

import { ifStorageWorks } from './storage.js';

// It is kept through a reload, which is what people try after a failure.
const STORED = 'vaxplan-submission';

/** @type {string | null} */
let key = null;

export function submissionKey() {
  // Browsers offer randomUUID only over HTTPS and on this machine.
  const chosen =
    key ?? ifStorageWorks(() => sessionStorage.getItem(STORED)) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
  ifStorageWorks(() => sessionStorage.setItem(STORED, chosen));
  key = chosen;
  return chosen;
}

export function dropSubmissionKey() {
  key = null;
  ifStorageWorks(() => sessionStorage.removeItem(STORED));
}
