// @ts-check
// Writes a study as YAML. Whatever is not plainly a number or a word is quoted, so text stays text.

/** @type {(value: any) => string} */
function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (value && typeof value === 'object')
    return `{${Object.entries(value)
      .map(([key, item]) => `${key}: ${inline(item)}`)
      .join(', ')}}`;
  return typeof value === 'string' && /^(?!null$|true$|false$)(\d[\d.e]*%?|[a-z_]+)$/.test(value)
    ? value
    : JSON.stringify(value);
}

/** @type {(definition: import('./api.js').Definition) => string} */
export function toYaml({ name, model, inputs, cases, sampling, outputs }) {
  const rows = Array.isArray(cases)
    ? ['cases:', ...cases.map(row => `  - ${inline(row)}`)]
    : cases?.rows
      ? [
          'cases:',
          `  columns: ${inline(cases.columns)}`,
          '  rows:',
          ...cases.rows.map((/** @type {any} */ row) => `    - ${inline(row)}`),
        ]
      : cases
        ? [`cases: ${inline(cases)}`]
        : [];
  return [
    name ? `name: ${inline(name)}` : [],
    `model: ${model}`,
    'inputs:',
    Object.entries(inputs).map(([key, value]) => `  ${key}: ${inline(value)}`),
    rows,
    sampling ? `sampling: ${inline(sampling)}` : [],
    outputs ? `outputs: ${inline(outputs)}` : [],
    '',
  ]
    .flat()
    .join('\n');
}
