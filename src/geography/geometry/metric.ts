import { type Box, signedArea } from './planar.js';

/**
 * Measures lengths and areas on the plane or on the globe. The methods take the map's coordinates multiplied by
 * `stretch`.
 */
export interface Metric {
  /**
   * The factors on x and y. For degrees they are the metres in a degree of each, since borders are matched on that
   * local plane.
   */
  stretch: [number, number];
  length(ax: number, ay: number, bx: number, by: number): number;
  area(ring: Float64Array): number;
}

export const METRES_PER_DEGREE = 111_195;

/** The ratio of a degree of longitude to a degree of latitude, half-way between two latitudes. */
export function longitudeScale(south: number, north: number): number {
  return Math.max(0.01, Math.cos(((south + north) / 2) * (Math.PI / 180)));
}

export const PLANE: Metric = {
  stretch: [1, 1],
  length: (ax, ay, bx, by) => Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2),
  area: (ring) => Math.abs(signedArea(ring)),
};

export async function globe([, south, , north]: Box): Promise<Metric> {
  const { area, distance } = await import('@turf/turf');
  const [east, up] = [METRES_PER_DEGREE * longitudeScale(south, north), METRES_PER_DEGREE];
  return {
    stretch: [east, up],
    length: (ax, ay, bx, by) => 1000 * distance([ax / east, ay / up], [bx / east, by / up]),
    area(ring) {
      const positions = [];
      for (let at = 0; at < ring.length; at += 2) positions.push([ring[at] / east, ring[at + 1] / up]);
      positions.push(positions[0]);
      return area({ type: 'Polygon', coordinates: [positions] });
    },
  };
}
