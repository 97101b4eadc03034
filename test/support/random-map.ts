import fc from 'fast-check';
import { ring } from './map-files.js';

const [COLUMNS, ROWS] = [3, 3];
const shake = fc.integer({ min: -250_000, max: 250_000 }).map((millimetres) => millimetres / 1000);

/**
 * A shaken grid of kilometre cells in UTM metres. Cells with one owner are the parts of a section, and some have a
 * hole that an enclave fills. `expected` is measured here, side by side, and not by the product.
 */
export const randomMap = fc
  .record({
    corners: fc.array(fc.tuple(shake, shake), {
      minLength: (COLUMNS + 1) * (ROWS + 1),
      maxLength: (COLUMNS + 1) * (ROWS + 1),
    }),
    cells: fc.array(fc.tuple(fc.nat(5), fc.boolean()), { minLength: COLUMNS * ROWS, maxLength: COLUMNS * ROWS }),
  })
  .map(({ corners, cells }) => {
    const place = (x, y) => [480_000 + 1000 * x, 2_150_000 + 1000 * y];
    const corner = (x, y) => place(x, y).map((value, axis) => value + corners[y * (COLUMNS + 1) + x][axis]);
    const owned = new Map();
    const own = (owner, polygon) => owned.set(owner, [...(owned.get(owner) ?? []), polygon]);
    cells.forEach(([owner, hasEnclave], cell) => {
      const [x, y] = [cell % COLUMNS, Math.floor(cell / COLUMNS)];
      const shell = ring(...corner(x, y), ...corner(x + 1, y), ...corner(x + 1, y + 1), ...corner(x, y + 1));
      const enclave = ring(...place(x + 0.35, y + 0.35), ...place(x + 0.65, y + 0.35), ...place(x + 0.5, y + 0.65));
      // Parts of one feature may not share a side, so owners alternate as on a chessboard.
      own(2 * owner + ((x + y) % 2), hasEnclave ? [shell, enclave.toReversed()] : [shell]);
      if (hasEnclave) own(100 + cell, [enclave]);
    });
    const sections = [...owned.values()];
    const sides = sections.map((polygons) =>
      polygons.flat().flatMap((each) => each.slice(1).map((to, at) => [each[at], to])),
    );
    const ownerOf = new Map(sides.flatMap((all, id) => all.map((side) => [String(side), id])));
    const expected = { area: sections.map(() => 0), perimeter: sections.map(() => 0), borders: {} };
    for (const [id, all] of sides.entries()) {
      for (const [from, to] of all) {
        const [length, other] = [Math.hypot(to[0] - from[0], to[1] - from[1]), ownerOf.get(String([to, from]))];
        expected.area[id] += (from[0] - to[0]) * ((from[1] + to[1]) / 2 - 2_150_000);
        expected.perimeter[id] += length;
        if (other > id) expected.borders[`${id} ${other}`] = (expected.borders[`${id} ${other}`] ?? 0) + length;
      }
    }
    const features = sections.map((polygons, id) => ({
      type: 'Feature',
      properties: { id, name: `Peñón ${id}` },
      geometry:
        polygons.length > 1
          ? { type: 'MultiPolygon', coordinates: polygons }
          : { type: 'Polygon', coordinates: polygons[0] },
    }));
    return { features, expected };
  });
