export const RECORDS_PAGE = new URL('../../results/records.md', import.meta.url);

export function recordRow(name, best, first, last) {
  const costs = [best, first, last].map(({ objective, valid }) => `${objective.toFixed(4)}${valid ? '' : '*'}`);
  return `| ${[name, ...costs].join(' | ')} |`;
}
