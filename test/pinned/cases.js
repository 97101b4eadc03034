// Jobs whose results must never change: a stored trial is reused, so its seed has to lead to the same plan in every
// release. Each case calls the public library only, and returns what expected.json holds under the case's name.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

/** Each letter is a block of a municipality. B, D and F have detached pieces, and A and G do not touch. */
const MUNICIPALITIES = ['AABBBBCC', 'AABBBBCD', 'EEBBBBDD', 'EFEEHHDB', 'FFFIHHJJ', 'DFIIGGJF'];
/** A block has this many sections on each side. */
const BLOCK = 3;

/** Writes a map of 432 square sections with uneven populations, and returns the path of an instance of it. */
function madeUpState(folder, keys) {
  const features = [];
  for (let y = 0; y < BLOCK * MUNICIPALITIES.length; y++) {
    for (let x = 0; x < BLOCK * MUNICIPALITIES[0].length; x++) {
      const municipality = MUNICIPALITIES[Math.floor(y / BLOCK)][Math.floor(x / BLOCK)];
      const people = (municipality === 'B' ? 900 : 300) + ((x * x * 37 + y * 101 + x * y * 13) % 400);
      const ring = [0, 1, 2, 3, 0].map((at) => [
        5e5 + 1000 * (x + ((at ^ (at >> 1)) & 1)),
        2e6 + 900 * (y + (at >> 1)),
      ]);
      const properties = { id: features.length + 1, municipality, people };
      features.push({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } });
    }
  }
  writeFileSync(join(folder, 'map.geojson'), JSON.stringify({ type: 'FeatureCollection', features }));
  writeFileSync(join(folder, 'groups.csv'), 'group,municipality\nfar,A\nfar,G\nnear,H\nnear,J\n');
  const files = { map: 'map.geojson', id: 'id', population: 'people' };
  return write(folder, 'state.yaml', { name: 'pinned', ...files, detached_pieces: 'joined', ...keys });
}

function write(folder, name, settings) {
  writeFileSync(join(folder, name), JSON.stringify(settings));
  return join(folder, name);
}

const digest = (content) => createHash('sha256').update(content).digest('hex').slice(0, 16);
const table = (path) => parse(readFileSync(path), { columns: true, bom: true });
const planDigest = (path) =>
  digest(
    table(path)
      .map(({ district }) => district)
      .join(),
  );

const EVERY_ALGORITHM = (evaluations) => [
  {
    algorithm: ['sa', 'abc', 'ine-sa', 'abc-rs', 'multilevel'],
    a: [1, 1.5, 2],
    enforce_range: [false, true],
    evaluations,
  },
  { algorithm: ['sa', 'abc'], a: 3.5, range_penalty: 10, sides: 6, local_search: true, evaluations },
];
const LENGTHS_BY_L = [
  { algorithm: 'sa', T0: 2, L: 50 },
  { algorithm: 'abc', M: 4, N: 10, L: 500 },
  { algorithm: 'ine-sa', L: 40 },
  { algorithm: 'abc-rs', M: 3, L: 20 },
];

async function trials({ runExperiment }, folder, instance, grid) {
  const out = join(folder, 'out');
  const file = write(folder, 'sweep.yaml', { instances: [instance], seed: 7, replicates: 1, save_plans: 'all', grid });
  await runExperiment(file, { out, workers: 1 });
  const figures = ['objective', 'reference_objective', 'out_of_range', 'exceptions', 'fractions', 'evaluations'];
  return Object.fromEntries(
    table(join(out, 'trials.csv')).map((row) => [
      row.trial,
      [planDigest(join(out, row.plan)), ...figures.map((name) => Number(row[name]))],
    ]),
  );
}

async function typology({ inspect }, instance) {
  const { typology, witness } = await inspect(instance);
  return { witness, sets: typology.sets.map((set) => [set.kind, set.districts, set.population, set.units].join(' ')) };
}

async function solution({ solve }, folder, instance, options) {
  const out = join(folder, 'out');
  const { objective, exceptions, fractions, evaluations, front, files } = await solve(instance, { out, ...options });
  const written = files.filter((file) => /(plan|typology)\.csv$/.test(file) && !file.includes('front'));
  const digests = written.sort().map((file) => digest(readFileSync(file)));
  return { objective, exceptions, fractions, evaluations, front, digests };
}

async function tuning({ tuneExperiment }, folder, grid, budget) {
  const out = join(folder, 'out');
  const file = write(folder, 'tuning.yaml', {
    instances: [madeUpState(folder, { districts: 5 })],
    replicates: 12,
    grid,
  });
  const { survivors, trials } = await tuneExperiment(file, { out, workers: 1, budget });
  const keys = table(join(out, 'trials.csv')).map(({ trial }) => trial);
  return { survivors: survivors.map(({ label }) => label), trials, keys: digest(keys.sort().join()) };
}

const MUNICIPAL = { districts: 7, municipality: 'municipality' };
const GROUPED = { ...MUNICIPAL, groups: 'groups.csv' };
const STEEP = { ...MUNICIPAL, objective: { compactness_weight: 30, tolerance: 0.05 } };

/** By name: a function of the library and an empty folder. */
export const MADE_UP_CASES = {
  'trials on free sections': (library, folder) =>
    trials(library, folder, madeUpState(folder, { districts: 5 }), [...EVERY_ALGORITHM(2e4), ...LENGTHS_BY_L]),
  'trials with 40 districts': (library, folder) =>
    trials(library, folder, madeUpState(folder, { districts: 40 }), EVERY_ALGORITHM(1e4)),
  'trials under a derived typology': (library, folder) =>
    trials(library, folder, madeUpState(folder, MUNICIPAL), EVERY_ALGORITHM(1e4)),
  'a typology derived with groups': (library, folder) => typology(library, madeUpState(folder, GROUPED)),
  'solve on free sections': (library, folder) =>
    solution(library, folder, madeUpState(folder, { districts: 5 }), { evaluations: 3e6 }),
  'solve with groups': (library, folder) =>
    solution(library, folder, madeUpState(folder, GROUPED), { evaluations: 3e6, seed: 2 }),
  'solve within limits, at a high weight': (library, folder) =>
    solution(library, folder, madeUpState(folder, STEEP), { evaluations: 3e6, maxExceptions: 2, maxFractions: 6 }),
  'a front': (library, folder) =>
    solution(library, folder, madeUpState(folder, MUNICIPAL), { evaluations: 6e6, front: true }),
  'a race': (library, folder) =>
    tuning(library, folder, [{ algorithm: 'sa', T0: [0.01, 1, 30], Tf: [0.0001, 0.01], evaluations: 3000 }], 60),
  'a tuning over ranges': (library, folder) =>
    tuning(library, folder, [{ algorithm: 'abc', M: { between: [2, 50], log: true }, evaluations: 2000 }], 80),
};

/** By name: a function of the library, an empty folder, and a function that gives a real state's instance file. */
export const REAL_CASES = {
  'trials on México': (library, folder, state) => trials(library, folder, state('mexico', 'ine'), EVERY_ALGORITHM(4e4)),
  'trials on México with free sections': (library, folder, state) =>
    trials(library, folder, state('mexico', 'free'), EVERY_ALGORITHM(2e4)),
  "Tlaxcala's derived typology": (library, _, state) => typology(library, state('tlaxcala', 'derived')),
  "Oaxaca's derived typology": (library, _, state) => typology(library, state('oaxaca', 'derived')),
  "Nuevo León's front": (library, folder, state) =>
    solution(library, folder, state('nuevo-leon', 'derived'), { evaluations: 8e6, front: true }),
  "solve from INE's plan of Nuevo León": (library, folder, state) =>
    solution(library, folder, state('nuevo-leon', 'ine'), { evaluations: 3e6, from: 'ine-first' }),
};
