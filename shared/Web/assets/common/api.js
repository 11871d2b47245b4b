import { ApiError, Outage, host, send, untilAnswered } from './connection.js';
import { dropSubmissionKey, submissionKey } from './submission-key.js';

/**
 * @typedef {{name: string, title: string, meaning: string}} Term
 * @typedef {{name: string, title: string, label: string, meaning: string, unit: string, type: string, range: string,
 *   words: string[], terms: Term[], default: number | string | null, required: boolean, example: string,
 *   in_starter: boolean, is_percent: boolean, is_count: boolean, is_money: boolean}} Input
 * @typedef {{title: string, main: string[], more: string[]}} Topic
 * @typedef {{key: string, member_title: string, meaning: string, fewest: number, most: number,
 *   members: {example_name: string, fields: Record<string, string>}[]}} Group
 * @typedef {{key: string, step_title: string, each: Input, example: number[]}} Series
 * @typedef {{key: string, meaning: string, required: boolean, columns: Input[], is_log: boolean,
 *   lists_regions: boolean, example: Record<string, string>[]}} DeclaredTable
 * @typedef {{name: string, title: string, question: string, inputs: Input[], outputs: Term[], groups: Group[],
 *   all_series: Series[], tables: DeclaredTable[], takes_budget: boolean, takes_as_of?: boolean, topics: Topic[],
 *   chosen: string[], compared: string | null, example_as_of: string | null}} Model
 * @typedef {{name?: string, model: string, inputs: Record<string, any>, cases?: any,
 *   sampling?: Record<string, any>, outputs?: string[], [other: string]: any}} Definition
 * @typedef {{id: string, name: string, model: string, status: string, scenarios: number, completed: number,
 *   invalid: number, results_table: string | null, engine_version: string, created_at: string,
 *   estimated_seconds_left: number | null, error: string | null, notes: string[], warnings: string[],
 *   waiting: {reason: string, message: string} | null, owner: string, owner_name: string, shared: boolean,
 *   read_only: boolean, finished_at: string | null, cloned_from: string | null, first_version: string}} Study
 * @typedef {{forms: string[][], optional: string[], percentiles: boolean, more_percentiles: boolean}} Family
 * @typedef {{field: string, message: string, line: number | null, isNextStep?: boolean}} Mistake
 * @typedef {(main: HTMLElement, parts: string[], leaving: AbortSignal) => Promise<void>} Page
 */

export { ApiError, host };

/** @typedef {import('./connection.js').Options} Options */

// The server's way to say that an idempotency key went with another study.
const KEY_TAKEN = 422;

let isAwaitingRecovery = false;

/**
 * A GET waits out an outage. Anything else fails, since whoever asked for it may have changed their mind by the end.
 * @type {(path: string, options?: Options) => Promise<Response>}
 */
export const request = (path, options = {}) =>
  options.method ? requestOnce(path, options) : untilAnswered(() => send(path, options), options.signal);

/** Fails in an outage, which the page then names until it is over. @type {typeof send} */
export async function requestOnce(...parameters) {
  try {
    return await send(...parameters);
  } catch (error) {
    if (error instanceof Outage) awaitRecovery();
    throw error;
  }
}

async function awaitRecovery() {
  if (isAwaitingRecovery) return;
  isAwaitingRecovery = true;

  // This needs the database. A refusal is an answer too.
  await request('/v1/studies?limit=1').catch(() => {});
  isAwaitingRecovery = false;
}

/** For a notice. It may outlive the outage, so it does not say that there still is one. @param {Error} error */
export function explanation(error) {
  if (!(error instanceof ApiError)) return `Something went wrong in this page (${error.message}). Reload it.`;
  const action = error.action ? `“${error.action}”` : 'That';
  if (error instanceof Outage) return `${action} got no answer, so it may not have worked. It is safe to try again.`;
  return error.action ? `${action} did not work. ${error.message}` : error.message;
}

/** @type {(path: string, options?: Options) => Promise<any>} */
export const json = async (path, options) => (await request(path, options)).json();

/** @type {Promise<{models: Model[], distribution_forms: Record<string, Family>, designs: string[]}> | undefined} */
let known;

export function catalogue() {
  known ??= json('/v1/models');

  // A failure is not remembered, so that the next page asks again.
  known.catch(() => {
    known = undefined;
  });
  return known;
}

/** @type {(error: ApiError) => boolean} */
const isAboutParent = error => error.message.startsWith('cloned_from ');

/** Submits a study and opens its page. @type {(body: BodyInit, clonedFrom?: string) => Promise<void>} */
export async function submit(body, clonedFrom) {
  const path = clonedFrom ? `/v1/studies?cloned_from=${clonedFrom}` : '/v1/studies';
  const post = () => {
    const headers = { 'Idempotency-Key': submissionKey() };
    return json(path, { method: 'POST', body, headers, action: 'Run study' });
  };

  // The last try may have got through unanswered, and the study have been changed since.
  const study = await post().catch(error => {
    if (isAboutParent(error)) return undefined;
    if (error.status !== KEY_TAKEN) throw error;
    dropSubmissionKey();
    return post();
  });

  // A clone must still run when the study that it came from has gone.
  if (!study) return submit(body);
  dropSubmissionKey();
  location.hash = `#/studies/${study.id}`;
}
