// Builds and loads a state of 2023 that is larger than México, from four copies of Tamaulipas side by side, and prints
// what that took. It stands in for México, whose map a mirror may lack. Run it in a process of its own:
//
//   node scripts/support/tiled-state.js FOLDER
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMap } from '../../dist/geography/map/read-map.js';
import { loadInstance } from '../../dist/instance/load.js';
import { filesOf2023 } from '../../dist/instance/mexico/build-2023.js';
import { codeOf } from '../../dist/instance/mexico/catalogue.js';
import { readCensus2020 } from '../../dist/instance/mexico/census.js';
import { fetchSources } from '../../dist/instance/mexico/sources.js';

const COPIES = [0, 1, 2, 3];
const METRES_APART = 400_000;
/** Each copy's sections and municipalities are numbered on from a multiple of this. */
const NUMBERS_APART = 10_000;

/** Reads the file once for each copy, so that the reading is timed too. `step(map)` is added to each copy's numbers. */
async function tiled(path, step) {
  const maps = await Promise.all(COPIES.map(() => readMap(path)));
  const [first] = maps;
  const joined = (key, change) =>
    maps.flatMap(({ geometry }, copy) => Array.from(geometry[key], (value, at) => change(value, copy, at)));
  const points = first.geometry.xy.length / 2;
  const starts = joined('starts', (start, copy) => start + copy * points);
  const geometry = {
    ...first.geometry,
    xy: Float64Array.from(joined('xy', (value, copy, at) => (at % 2 ? value : value + copy * METRES_APART))),
    starts: Int32Array.from(new Set(starts)),
    featureOf: Int32Array.from(joined('featureOf', (feature, copy) => feature + copy * first.features)),
    isHole: Uint8Array.from(joined('isHole', Number)),
  };
  const renumbered = (keys) =>
    COPIES.flatMap((copy) => keys.map((key) => Number(key.split('_').at(-1)) + copy * step(first)));
  const columns = new Map([...first.columns].map(([heading, keys]) => [heading, renumbered(keys)]));
  return { ...first, features: COPIES.length * first.features, geometry, columns };
}

const [folder] = process.argv.slice(2);
const paths = await fetchSources('tamaulipas', 2023, {});
const rows = [...(await readCensus2020(codeOf('tamaulipas'), paths))];
const census = new Map(COPIES.flatMap((copy) => rows.map(([section, row]) => [section + copy * NUMBERS_APART, row])));
const files = await filesOf2023('tiled', census, {
  map: await tiled(paths.map, () => NUMBERS_APART),
  federal: await tiled(paths.federal, ({ features }) => features),
  local: await tiled(paths.local, ({ features }) => features),
});
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
const { data } = await loadInstance(join(folder, '2023.yaml'));
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const sections = data.territory.ids.length;
console.log(JSON.stringify({ sections, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 }));
