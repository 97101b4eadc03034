// npm run bench [-- PART …]. Parts that need the real states or the native baseline look in ../shared.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PARTS = [
  'speed',
  'scaling',
  'loading',
  'typology',
  'overhead',
  'report',
  'tune',

  'solve-ine',
  'solve-derived',
  'solve-free',
];

const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = wanted.filter((part) => !PARTS.includes(part));
if (unknown.length > 0) {
  console.error(`No such part: ${unknown.join(', ')}. The parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}

const beside = (name) => {
  const path = fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
  return existsSync(path) ? path : undefined;
};

function report(label, measured, target, met) {
  const verdict = met === undefined ? '      ' : met ? 'met   ' : 'MISSED';
  console.log(`${verdict}  ${label}: ${measured}${target ? ` (target: ${target})` : ''}`);
  if (met === false) process.exitCode = 1;
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const part of wanted) {
  console.log(`\n## ${part}`);
  const { default: run } = await import(`./${part}.js`);
  await run({ report, data: beside('data'), baseline: beside('baseline') });
}
