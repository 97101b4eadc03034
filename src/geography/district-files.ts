// Writes a plan's districts as GeoJSON that a GIS or a web map shows in the right place. One file keeps the map's own
// coordinates. A second, in WGS 84, is written only if the coordinate system is known and plausible.
import type { MultiPolygon, Position } from 'geojson';
import { kindMismatch, loadTransform, placeMismatch } from './crs/placing.js';
import { crsMember, epsgOf, titleOf } from './crs/systems.js';
import { dissolve } from './dissolve.js';
import type { Shapes } from './shapes.js';

const [NATIVE_FILE, WGS84_FILE] = ['districts.geojson', 'districts.wgs84.geojson'];
const ASK_FOR_CRS = 'Name the right one with `crs` in the instance, such as `crs: EPSG:32614` for UTM zone 14N.';

export interface DistrictFiles {
  /** Each file's text, by its name. */
  files: Record<string, string>;
  notices: string[];
}

interface Georeference {
  crs?: string;
  toWgs84?(point: [number, number]): Position;
  notice?: string;
}

/** Each file has a feature for each entry of `properties`, which lists the districts in the plan's order. */
export async function districtFiles(
  shapes: Shapes,
  plan: ArrayLike<number>,
  properties: readonly object[],
): Promise<DistrictFiles> {
  const { crs, toWgs84, notice } = await georeference(shapes);
  const outlines = dissolve(shapes, plan, properties.length);
  const text = (system: string | undefined, change: (polygon: Position[][]) => Position[][]): string => {
    const features = outlines.map(({ type, coordinates }, district) => ({
      type: 'Feature',
      properties: properties[district],
      geometry: { type, coordinates: coordinates.map(change) } satisfies MultiPolygon,
    }));
    return `${JSON.stringify({ type: 'FeatureCollection', ...crsMember(system), features })}\n`;
  };
  const files = {
    [NATIVE_FILE]: text(crs, (polygon) => (shapes.seam ? wrapLongitudes(polygon, shapes.seam) : polygon)),
  };
  if (toWgs84) {
    const convert = ([x, y]: Position): Position => toWgs84([x, y]).map((degrees) => Number(degrees.toFixed(8)));
    files[WGS84_FILE] = text(undefined, (polygon) =>
      wrapLongitudes(
        polygon.map((ring) => unwrapLongitudes(ring.map(convert))),
        180,
      ),
    );
  }
  return { files, notices: notice ? [notice] : [] };
}

async function georeference(shapes: Shapes): Promise<Georeference> {
  const { crs, degrees } = shapes;
  const unknown = (cause: string): Georeference =>
    degrees
      ? {
          toWgs84: (point) => point,
          notice: `${cause}, so WGS 84 is assumed. If it is another, name it with \`crs\` in the instance.`,
        }
      : { notice: `${cause}, so a GIS cannot place ${NATIVE_FILE}, and ${WGS84_FILE} is not written. ${ASK_FOR_CRS}` };
  // The GeoJSON standard says that degrees without a named system are WGS 84.
  if (degrees && (crs === undefined || epsgOf(crs) === 4326)) return { toWgs84: (point) => point };
  if (!crs || /^(LOCAL_CS|ENGCRS)/i.test(crs)) return unknown('The map names no coordinate system');
  const transform = await loadTransform(crs);
  const mismatch = kindMismatch(shapes, crs) ?? (transform && (await placeMismatch(shapes, crs, transform)));
  if (mismatch) return unknown(`The map's coordinate system seems wrong (${mismatch})`);
  if (!transform?.toWgs84) {
    const wayOut = 'For it, give `crs` as a PROJ string, with `+towgs84` if the datum is an old one.';
    return {
      crs,
      notice: `${NATIVE_FILE} is in ${titleOf(crs)}, which Deslinde cannot convert, so ${WGS84_FILE} is not written. ${wayOut}`,
    };
  }
  const notice = transform.roughShift && `${WGS84_FILE} was shifted ${transform.roughShift}.`;
  return { crs, toWgs84: transform.toWgs84, notice };
}

const shiftLongitudes = (ring: Position[], turns: (x: number) => number): Position[] =>
  ring.map(([x, y]) => [turns(x) === 0 ? x : Number((x + 360 * turns(x)).toFixed(10)), y]);

/** Makes the longitudes of a ring that crosses 180° continue past it, instead of jumping to -180°. */
function unwrapLongitudes(ring: Position[]): Position[] {
  const crosses = ring.some(([x]) => Math.abs(x - ring[0][0]) > 180);
  return crosses ? shiftLongitudes(ring, (x) => Number(x < 0)) : ring;
}

/** Shifts a polygon by 360° if it lies wholly outside the range of longitudes that ends at `seam`. */
function wrapLongitudes(polygon: Position[][], seam: number): Position[][] {
  const [shell] = polygon;
  const turns = Number(shell.every(([x]) => x <= seam - 360)) - Number(shell.every(([x]) => x >= seam));
  return polygon.map((ring) => shiftLongitudes(ring, (x) => turns + Math.round((shell[0][0] - x) / 360)));
}
