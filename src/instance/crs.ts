// Reads and applies an instance's `crs` key. The coordinate system only places the map on the globe, for the files that
// Deslinde writes. It never changes a measured area or length.

import type { Setting } from '../files/settings/setting.js';
import { kindMismatch, loadTransform, metresApart } from '../geography/crs/placing.js';
import { definitionOf, epsgOf, titleOf } from '../geography/crs/systems.js';
import type { Shapes } from '../geography/shapes.js';

const EXPECTED = "an EPSG code such as EPSG:32613, a PROJ string, or the text of a .prj in 'single quotes'";

/** Checks the form of the setting. This needs no map, so a mistake shows before the map is read. */
export async function readCrs(setting: Setting): Promise<string> {
  if (setting.kind !== 'scalar') throw setting.mustBe(EXPECTED);
  const crs = setting.text().trim();
  if (epsgOf(crs) === undefined && !(/^\+|\[/.test(crs) && (await loadTransform(crs)))) throw setting.mustBe(EXPECTED);
  return crs;
}

/**
 * Replaces the shapes' coordinate system with `crs`, unless their coordinates cannot be in it. Returns a warning if
 * `crs` is unused, unknown or at odds with the map's own system.
 */
export async function applyCrs(setting: Setting, crs: string, shapes: Shapes | undefined): Promise<string | undefined> {
  const about = (text: string): string => `${setting.place}: ${text}`;
  if (!shapes) return about('`crs` is not used, since a graph has no outlines.');
  const mismatch = kindMismatch(shapes, crs);
  if (mismatch) return about(`\`crs\` is not used: ${mismatch}. Mend it, or set \`coordinates\`.`);
  const declared = shapes.crs;
  shapes.crs = crs;
  if (!crs.startsWith('+') && !crs.includes('[') && !definitionOf(crs)) {
    return about(
      `Deslinde does not know ${titleOf(crs)}, and passes it on unchecked. Its WKT or PROJ string would do.`,
    );
  }
  if (
    !declared ||
    (epsgOf(declared) ?? declared) === (epsgOf(crs) ?? crs) ||
    (await metresApart(shapes, [declared, crs])) < 2
  )
    return undefined;
  return about(`the map says that it is in ${titleOf(declared)}, but \`crs\` says ${titleOf(crs)}, which is used.`);
}
