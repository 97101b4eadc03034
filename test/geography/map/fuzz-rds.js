// node fuzz-rds.js DIST_URL FILE RUNS damages an uncompressed R file in RUNS seeded ways, and reads each result. It
// runs apart from the tests, so that its memory can be capped. Any error but an InputError ends it.
import { readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import seedrandom from 'seedrandom';

const [dist, file, runs] = process.argv.slice(2);
const { readRds } = await import(new URL('geography/map/rds/rds.js', dist));
const { InputError } = await import(new URL('model/errors.js', dist));

/** A read takes about a millisecond, so only one that would never end reaches this. */
const TIME_LIMIT_MS = 20_000;
const whole = readFileSync(file);
const random = seedrandom('rds');
const below = (count) => Math.floor(random() * count);
const pick = (items) => items[below(items.length)];

// Lengths and type codes are small integers, so the places that hold one are the ones most worth damaging.
const smallIntegers = [...whole.keys()].filter((at) => at + 4 <= whole.length && whole.readUInt16BE(at) === 0);
const DAMAGES = [
  (bytes) => bytes.subarray(0, below(bytes.length)),
  (bytes) => Object.assign(bytes, { [below(bytes.length)]: below(256) }),
  (bytes) => Object.assign(bytes, { [pick(smallIntegers) + 3]: pick([below(26), 238 + below(18)]) }),
  (bytes) => {
    const word = Buffer.alloc(4);
    word.writeInt32BE(pick([0, 1, -1, 2 ** 31 - 1, -(2 ** 31), 1e6, 0x41dfffff, below(2 ** 16)]));
    word.copy(bytes, Math.min(pick(smallIntegers), bytes.length));
    return bytes;
  },
  (bytes) => Buffer.concat([bytes.subarray(0, pick(smallIntegers)), bytes.subarray(pick(smallIntegers))]),
];

const counts = { results: 0, refusals: 0 };
const context = createContext({});
for (let run = 0; run < Number(runs); run++) {
  let bytes = Buffer.from(whole);
  for (let left = 1 + below(2); left > 0; left--) bytes = pick(DAMAGES)(bytes);
  context.read = () => readRds('map.rds', bytes);
  try {
    const { features, columns, geometry } = runInContext('read()', context, { timeout: TIME_LIMIT_MS });
    const isSound =
      [...columns.values()].every(({ length }) => length === features) && geometry.xy.every(Number.isFinite);
    if (!isSound) throw new Error('The layer is not sound');
    counts.results++;
  } catch (error) {
    if (!(error instanceof InputError && error.message.startsWith('map.rds: ')))
      throw new Error(`Run ${run}`, { cause: error });
    counts.refusals++;
  }
}
console.log(JSON.stringify({ ...counts, megabytes: process.resourceUsage().maxRSS / 1024 }));
