/**
 * @typedef {{name: string, title: string, meaning: string}} Term
 * @typedef {{name: string, title: string, label: string, meaning: string, unit: string, type: string, range: string,
 *   words: string[], terms: Term[], default: number | string | null, required: boolean, example: string,
 *   in_starter: boolean, is_percent: boolean, is_count: boolean, is_money: boolean}} Input
 * @typedef {{title: string, main: string[], more: string[]}} Topic
 * @typedef {{key: string, member_title: string, meaning: string, fewest: number, most: number,
 *   members: {example_name: string, fields: Record<string, string>}[]}} Group
 * @typedef {{key: string, step_title: string, each: Input, example: number[]}} Series
 * @typedef {{name: string, title: string, question: string, inputs: Input[], outputs: Term[], group: Group | null,
 *   series: Series | null, takes_budget: boolean, topics: Topic[], chosen: string[], compared: string | null}} Model
 * @typedef {{name?: string, model: string, inputs: Record<string, any>, cases?: any,
 *   sampling?: Record<string, any>, outputs?: string[], [other: string]: any}} Definition
 * @typedef {{id: string, name: string, model: string, status: string, scenarios: number, completed: number,
 *   invalid: number, results_table: string | null, engine_version: string, created_at: string,
 *   estimated_seconds_left: number | null, error: string | null, notes: string[], warnings: string[],
 *   waiting: {reason: string, message: string} | null, owner: string, owner_name: string, shared: boolean,
 *   read_only: boolean}} Study
 * @typedef {{forms: string[][], optional: string[], percentiles: boolean, more_percentiles: boolean}} Family
 * @typedef {{field: string, message: string, line: number | null, isNextStep?: boolean}} Mistake
 * @typedef {(main: HTMLElement, parts: string[], leaving: AbortSignal) => Promise<void>} Page
 */

export class ApiError extends Error {
  /** @param {number} status @param {string} detail */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** Whether `vaxplan ui` serves the pages, and then its token. @type {{isLocal: boolean, token: string | null}} */
export const host = { isLocal: false, token: null };

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
export async function request(path, options = {}) {
  // The header proves to the server that the request comes from this page and not from another site.
  const headers = new Headers({ 'X-Requested-With': 'VaxPlan', ...options.headers });
  if (host.token) headers.set('Authorization', `Bearer ${host.token}`);
  const reply = await fetch(path, { ...options, headers });
  if (reply.ok) return reply;
  const problem = await reply.json().catch(() => ({}));
  throw new ApiError(reply.status, problem.detail ?? `The server answered ${reply.status}.`);
}

/** @type {(path: string, options?: RequestInit) => Promise<any>} */
export const json = async (path, options) => (await request(path, options)).json();

/**
 * The address for one download or event stream, to which the browser adds no header of ours.
 * @type {(path: string) => Promise<string>}
 */
export async function admitted(path) {
  if (!host.isLocal) return path;
  const { address } = await json(`/app/ticket?${new URLSearchParams({ address: path })}`, { method: 'POST' });
  return address;
}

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

/** Submits a study and opens its page. @type {(body: BodyInit) => Promise<void>} */
export async function submit(body) {
  const study = await json('/v1/studies', { method: 'POST', body });
  location.hash = `#/studies/${study.id}`;
}
