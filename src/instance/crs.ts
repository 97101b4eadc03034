// The instance's `crs`. It says where the map lies, and never changes what is measured.
import type { Setting } from '../files/settings/setting.js';
import { kindMismatch, loadTransform, metresApart } from '../geography/crs/placing.js';
import { definitionOf, epsgOf, titleOf } from '../geography/crs/systems.js';
import type { Shapes } from '../geography/shapes.js';

const EXPECTED = "an EPSG code such as EPSG:32613, a PROJ string, or the text of a .prj in 'single quotes'";

/** Checks its form, before the map is read. */
export async function readCrs(setting: Setting): Promise<string> {
  if (setting.kind !== 'scalar') throw setting.mustBe(EXPECTED);
  const crs = setting.text().trim();
  if (epsgOf(crs) === undefined && !(/^\+|\[/.test(crs) && (await loadTransform(crs)))) throw setting.mustBe(EXPECTED);
  return crs;
}

/** Gives the shapes that system in place of the map's own, unless their coordinates rule it out. Returns a warning. */
export async function applyCrs(setting: Setting, crs: string, shapes: Shapes | undefined): Promise<string | undefined> {
  const about = (text: string): string => `${setting.place}: ${text}`;
  if (!shapes) return about('`crs` is not used, since a graph has no outlines.');
  const mismatch = kindMismatch(shapes, crs);
  if (mismatch) return about(`\`crs\` is not used: ${mismatch}. Mend it, or set \`coordinates\`.`);
  const own = shapes.crs;
  shapes.crs = crs;
  if (!crs.startsWith('+') && !crs.includes('[') && !definitionOf(crs)) {
    return about(
      `Deslinde does not know ${titleOf(crs)}, and passes it on unchecked. Its WKT or PROJ string would do.`,
    );
  }
  if (!own || (epsgOf(own) ?? own) === (epsgOf(crs) ?? crs) || (await metresApart(shapes, [own, crs])) < 2)
    return undefined;
  return about(`the map says that it is in ${titleOf(own)}, but \`crs\` says ${titleOf(crs)}, which is used.`);
}
