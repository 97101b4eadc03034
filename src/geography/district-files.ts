// A plan's districts as files that a GIS or a web map puts in the right place.
import type { MultiPolygon, Position } from 'geojson';
import { kindMismatch, loadTransform, placeMismatch } from './crs/placing.js';
import { crsMember, epsgOf, titleOf } from './crs/systems.js';
import { dissolve } from './dissolve.js';
import type { Shapes } from './shapes.js';

const [OWN, WGS84] = ['districts.geojson', 'districts.wgs84.geojson'];
const ASK = 'Name the right one with `crs` in the instance, such as `crs: EPSG:32614` for UTM zone 14N.';

export interface DistrictFiles {
  /** Each file's text, by its name. */
  files: Record<string, string>;
  notices: string[];
}

interface Placing {
  crs?: string;
  toWgs84?(point: [number, number]): Position;
  notice?: string;
}

/** A feature for each entry of `properties`, which is in the plan's order. */
export async function districtFiles(
  shapes: Shapes,
  plan: ArrayLike<number>,
  properties: readonly object[],
): Promise<DistrictFiles> {
  const { crs, toWgs84, notice } = await place(shapes);
  const outlines = dissolve(shapes, plan, properties.length);
  const text = (system: string | undefined, change: (polygon: Position[][]) => Position[][]): string => {
    const features = outlines.map(({ type, coordinates }, district) => ({
      type: 'Feature',
      properties: properties[district],
      geometry: { type, coordinates: coordinates.map(change) } satisfies MultiPolygon,
    }));
    return `${JSON.stringify({ type: 'FeatureCollection', ...crsMember(system), features })}\n`;
  };
  const files = { [OWN]: text(crs, (polygon) => (shapes.seam ? wrap(polygon, shapes.seam) : polygon)) };
  if (toWgs84) {
    const convert = ([x, y]: Position): Position => toWgs84([x, y]).map((degrees) => Number(degrees.toFixed(8)));
    files[WGS84] = text(undefined, (polygon) =>
      wrap(
        polygon.map((ring) => unbroken(ring.map(convert))),
        180,
      ),
    );
  }
  return { files, notices: notice ? [notice] : [] };
}

async function place(shapes: Shapes): Promise<Placing> {
  const { crs, degrees } = shapes;
  const unknown = (cause: string): Placing =>
    degrees
      ? {
          toWgs84: (point) => point,
          notice: `${cause}, so WGS 84 is assumed. If it is another, name it with \`crs\` in the instance.`,
        }
      : { notice: `${cause}, so a GIS cannot place ${OWN}, and ${WGS84} is not written. ${ASK}` };
  // GeoJSON's degrees are WGS 84 by its standard.
  if (degrees && (crs === undefined || epsgOf(crs) === 4326)) return { toWgs84: (point) => point };
  if (!crs || /^(LOCAL_CS|ENGCRS)/i.test(crs)) return unknown('The map names no coordinate system');
  const transform = await loadTransform(crs);
  const mismatch = kindMismatch(shapes, crs) ?? (transform && (await placeMismatch(shapes, crs, transform)));
  if (mismatch) return unknown(`The map's coordinate system seems wrong (${mismatch})`);
  if (!transform?.toWgs84) {
    const wayOut = 'For it, give `crs` as a PROJ string, with `+towgs84` if the datum is an old one.';
    return {
      crs,
      notice: `${OWN} is in ${titleOf(crs)}, which Deslinde cannot convert, so ${WGS84} is not written. ${wayOut}`,
    };
  }
  const notice = transform.isNad27
    ? `${WGS84} was shifted from NAD27 without a grid, which is good to about 12 m.`
    : undefined;
  return { crs, toWgs84: transform.toWgs84, notice };
}

const turned = (ring: Position[], turns: (x: number) => number): Position[] =>
  ring.map(([x, y]) => [turns(x) === 0 ? x : Number((x + 360 * turns(x)).toFixed(10)), y]);

/** A ring whose longitudes run on across 180°, and do not jump round the globe. */
function unbroken(ring: Position[]): Position[] {
  const crosses = ring.some(([x]) => Math.abs(x - ring[0][0]) > 180);
  return crosses ? turned(ring, (x) => Number(x < 0)) : ring;
}

/** A polygon that lies wholly past either end of the longitudes that stop at `seam` comes back within them. */
function wrap(polygon: Position[][], seam: number): Position[][] {
  const [shell] = polygon;
  const turns = Number(shell.every(([x]) => x <= seam - 360)) - Number(shell.every(([x]) => x >= seam));
  return polygon.map((ring) => turned(ring, (x) => turns + Math.round((shell[0][0] - x) / 360)));
}
