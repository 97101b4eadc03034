import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '../../dist/index.js';
import { loadInstance } from '../../dist/instance/load.js';
import { expandName } from '../../dist/instance/mexico/states.js';
import { scoreReference } from '../../dist/model/references.js';

/** From the smallest states to the largest, for the benchmarks that would take too long on all. */
export const TWELVE_STATES = [
  ...['aguascalientes', 'baja-california-sur', 'ciudad-de-mexico', 'colima', 'jalisco', 'mexico'],
  ...['morelos', 'nuevo-leon', 'oaxaca', 'quintana-roo', 'tlaxcala', 'yucatan'],
];

const QUICK = ['chihuahua', 'ciudad-de-mexico', 'jalisco', 'morelos', 'oaxaca'];

/** The names of some kinds of instance, in every state that can be built or else in a few. */
export async function instancesOf(kinds, all) {
  const names = (all ? ['all'] : QUICK).flatMap((state) => kinds.map((kind) => `mx:${state}/${kind}`));
  const found = [];
  for (const name of names) found.push(...(await expandName(name, {})));
  return found.sort();
}

/** INE's first and last plans, scored by our checker on the instance's own files. */
export async function scoreIne(instance) {
  const { rules, data } = await loadInstance(instance);
  const [first, last] = data.references.map((reference) => scoreReference(rules, reference));
  return { first, last };
}

export async function withFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `solve` as the benchmarks define it: two workers, a minute, and otherwise its defaults. */
export const solveForAMinute = (instance, options) =>
  withFolder((out) => solve(instance, { out, workers: 2, seconds: 60, ...options }));

export const standing = ({ valid, exceptions, fractions, objective }) =>
  `${valid ? '' : 'not valid, '}${exceptions}, ${fractions}, ${objective.toFixed(4)}`;
