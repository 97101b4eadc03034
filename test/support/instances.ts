// A tiny instance to vary in tests: six unit squares in two rows, ids 1 to 6, a municipality to each column.
import { join } from 'node:path';
import { expect } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { readInstance } from '../../src/instance/instance-file.js';
import { InputError } from '../../src/model/errors.js';
import { scratch } from './cli.js';

export const PEOPLE = [1998, 852, 12409, 40, 3005, 700];
const NAMES = ['Álvaro Obregón', 'Coyoacán', 'Tláhuac'];

/** A square kilometre, placed by column and row. */
export function square(column, row, properties) {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  const ring = corners.map(([x, y]) => [500_000 + 1000 * (column + x), 2_000_000 + 1000 * (row + y)]);
  return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
}

/** The six squares; `more(unit)` adds to or replaces each one's attributes. */
export function squares(more = () => ({})) {
  return PEOPLE.map((_, unit) =>
    square(unit % 3, Math.floor(unit / 3), {
      entidad: 9,
      seccion: unit + 1,
      municipio: 10 * ((unit % 3) + 1),
      nom_mun: NAMES[unit % 3],
      ...more(unit),
    }),
  );
}

export const geojson = (features) => JSON.stringify({ type: 'FeatureCollection', features });

/** A population table, with `row(id, people)` for each section. */
export const census = (header = 'seccion,poblacion', row = (id, people) => `${id},${people}`) =>
  `${[header, ...PEOPLE.map((people, unit) => row(unit + 1, people))].join('\n')}\n`;

/** An XLSX file from sheet names and their rows. */
export const workbook = (sheets) =>
  writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

/** The path of the instance, with `keys` (YAML values; undefined leaves one out) and `files` changed. */
export function instancePath(keys = {}, files = {}) {
  const settings = {
    map: 'map.geojson',
    id: 'seccion',
    population: '{ file: people.csv, column: poblacion }',
    districts: 2,
    municipality: 'municipio',
    ...keys,
  };
  const lines = Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}\n`));
  const folder = scratch({
    'state.yaml': lines.join(''),
    'map.geojson': geojson(squares()),
    'people.csv': census(),
    ...files,
  });
  return join(folder, 'state.yaml');
}

export const read = (keys, files) => readInstance(instancePath(keys, files));

/** The message of the InputError that `work` must end in. */
export async function refusal(work) {
  const outcome = await Promise.resolve()
    .then(() => (typeof work === 'function' ? work() : work))
    .catch((error) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return outcome.message;
}
