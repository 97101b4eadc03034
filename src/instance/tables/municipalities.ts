// Each section's municipality, and the names and numbers by which tables may refer to it.

import { findName, fold, quoted } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import { listSome } from '../../model/words.js';
import { HEADINGS } from './headings.js';
import { describeMissing } from './join.js';
import { canonical, classify, Keys } from './keys.js';
import type { SectionPopulations } from './population.js';
import type { ReadLog } from './source.js';
import { describeDuplicate, findDisagreement, type MapSections } from './sections.js';

export interface SectionMunicipalities {
  keys: Keys;
  municipalityOf: Int32Array;
}

/** From the map's column or, failing that, the population table's. */
export function readMunicipalities(setting: Setting, units: MapSections, { joined }: SectionPopulations, log: ReadLog): SectionMunicipalities {
  const heading = setting.text();
  const onMap = { table: units.table, rowOf: Int32Array.from(units.rowsOf, ([row]) => row) };
  const { table, rowOf } = units.table.find(heading) < 0 && joined && joined.table.find(heading) >= 0 ? joined : onMap;
  const column = table.column([heading], `Mend \`municipality\` in ${setting.place}.`);
  const clash = table === units.table ? findDisagreement(units, column) : -1;
  if (clash >= 0)
    throw table.error(`${describeDuplicate(units, clash)}, in another municipality. Give each its own id.`, clash);

  const texts = textsAt(table, rowOf, column);
  const lacking = units.keys.names.filter((_, unit) => isMissing(texts[unit]));
  if (lacking.length > 0) {
    const cause = describeMissing(lacking, texts.length, `no ${table.header[column]}`);
    throw table.error(`${cause} Fill it in, or leave \`municipality\` out.`);
  }
  const { names, indexOf } = classify(texts, canonical);
  const sources = [onMap, ...(joined ? [joined] : [])];
  const homonym = sources.map((source) => findHomonym(source, texts)).find(Boolean);
  if (homonym) {
    const { name, heading: other, codes, isState } = homonym;
    const wayOut = isState
      ? 'Use a column that tells the states apart.'
      : `If they are two, set \`municipality: ${other}\`.`;
    log.warnings.push(
      table.about(`${quoted(name)} has ${other} ${listSome(codes)}, but counts as one municipality. ${wayOut}`),
    );
  }
  const aliases = sources.map((source) => findAliases(source, names, indexOf)).find(Boolean);
  return { keys: new Keys(names, aliases), municipalityOf: indexOf };
}

const textsAt = (table: Table, rowOf: Int32Array, column: number): string[] =>
  Array.from(rowOf, (row) => `${table.cell(row, column)}`);

const isNumeric = (text: string): boolean => /^\d+$/.test(canonical(text));
const CODE_HEADING =
  /^(mun|municipio|municipality|alcaldia|county)$|(cve|clave|id|cod|num|no).?(de )?mun|mun.*(id|code|cve|clave|inegi|ine)$|county ?f[ip]/;

/** A municipality that another column shows to be several: one name with two codes, or one in two states. */
export function findHomonym(
  { table, rowOf }: NonNullable<SectionPopulations['joined']>,
  texts: string[],
): { name: string; heading: string; codes: string[]; isState: boolean } | undefined {
  const named = !texts.every(isNumeric);
  const { names, indexOf } = classify(texts, canonical);
  for (const [column, heading] of table.header.entries()) {
    const isState = findName([heading], HEADINGS.state) === 0;
    if (!isState && !(named && CODE_HEADING.test(fold(heading)))) continue;
    const codes = names.map(() => new Set<string>());
    for (const [unit, code] of textsAt(table, rowOf, column).entries()) {
      if (isState ? !isMissing(code) : isNumeric(code)) codes[indexOf[unit]].add(code);
    }
    const distinct = codes.map((some) => classify([...some], canonical).names);
    const split = distinct.findIndex(({ length }) => length > 1);
    if (split >= 0) return { name: names[split], heading, codes: distinct[split], isState };
  }
  return undefined;
}

/**
 * The names of numbered municipalities, or the numbers of named ones, where another column has them.
 * Never a second numbering: INE's and INEGI's differ, so a number would be ambiguous.
 */
function findAliases(
  { table, rowOf }: NonNullable<SectionPopulations['joined']>,
  names: string[],
  indexOf: Int32Array,
): string[] | undefined {
  const numbered = isNumeric(names[0]);
  const candidates = table.header.flatMap((heading, column) => {
    if (!/mun|alcald|county|^nombre$/.test(fold(heading))) return [];
    const aliases: string[] = [];
    const consistent = textsAt(table, rowOf, column).every((text, unit) => {
      aliases[indexOf[unit]] ??= text;
      return text !== '' && aliases[indexOf[unit]] === text;
    });
    return consistent && aliases.every((alias) => isNumeric(alias) !== numbered) ? [aliases] : [];
  });
  return numbered || candidates.length === 1 ? candidates[0] : undefined;
}
