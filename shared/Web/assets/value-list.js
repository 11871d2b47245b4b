// @ts-check
// A list of values and ranges as it is typed in one box: `5, 10 to 30 step 10, 100 to 1000 count 3 log`.

const RANGE = /^(.+?)\s+to\s+(.+?)(?:\s+(step|count)\s+(.+?))?(\s+log)?$/i;

/** @type {(item: any, show: (value: any) => string) => string} */
function showItem(item, show) {
  if (item === null || typeof item !== 'object') return show(item);
  const size = item.step == null ? `count ${item.count}` : `step ${show(item.step)}`;
  return `${show(item.from)} to ${show(item.to)} ${size}${item.scale === 'log' ? ' log' : ''}`;
}

/** @type {(items: any[], show: (value: any) => string) => string} */
export const showList = (items, show) => items.map(item => showItem(item, show)).join(', ');

/**
 * Where semicolons, or commas with a space, part the values, a comma between digits is left for the server to read or
 * to query.
 * @type {(text: string) => string | RegExp}
 */
function separatorOf(text) {
  if (text.includes(';')) return ';';
  return /,\s+\S/.test(text) ? /,(?!\d)|(?<!\d),/ : ',';
}

/** @type {(item: string) => string | Record<string, string>} */
function readItem(item) {
  const match = RANGE.exec(item);
  if (!match) return item;
  const [, from, to, sizeKey, size, log] = match;

  /** @type {Record<string, string>} */
  const range = { from, to };
  if (sizeKey) range[sizeKey.toLowerCase()] = size;
  if (log) range.scale = 'log';
  return range;
}

/** @type {(text: string) => (string | Record<string, string>)[]} */
export const readList = text =>
  text
    .split(separatorOf(text))
    .map(item => item.trim())
    .filter(Boolean)
    .map(readItem);
