// Reads each section's municipality, and the names and numbers by which other tables may refer to it.

import { findName, fold, quoted } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import { listSome } from '../../model/words.js';
import { HEADINGS } from './headings.js';
import { describeMissing } from './join.js';
import { canonical, classify, Keys } from './keys.js';
import type { SectionPopulations } from './population.js';
import { describeDuplicate, findDisagreement, type MapSections } from './sections.js';
import type { ReadLog } from './source.js';

export interface SectionMunicipalities {
  keys: Keys;
  municipalityOf: Int32Array;
}

/** Reads the municipalities from a column of the map or, if the map lacks it, of the population table. */
export function readMunicipalities(
  setting: Setting,
  sections: MapSections,
  { joined }: SectionPopulations,
  log: ReadLog,
): SectionMunicipalities {
  const heading = setting.text();
  const onMap = { table: sections.table, rowOf: Int32Array.from(sections.rowsOf, ([row]) => row) };
  const { table, rowOf } =
    sections.table.find(heading) < 0 && joined && joined.table.find(heading) >= 0 ? joined : onMap;
  const column = table.column([heading], `Mend \`municipality\` in ${setting.place}.`);
  const clash = table === sections.table ? findDisagreement(sections, column) : -1;
  if (clash >= 0)
    throw table.error(`${describeDuplicate(sections, clash)}, in another municipality. Give each its own id.`, clash);

  const texts = textsAt(table, rowOf, column);
  const lacking = sections.keys.names.filter((_, section) => isMissing(texts[section]));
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

/** Finds a name that stands for several municipalities, because another column gives it two codes or two states. */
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
    for (const [section, code] of textsAt(table, rowOf, column).entries()) {
      if (isState ? !isMissing(code) : isNumeric(code)) codes[indexOf[section]].add(code);
    }
    const distinct = codes.map((some) => classify([...some], canonical).names);
    const split = distinct.findIndex(({ length }) => length > 1);
    if (split >= 0) return { name: names[split], heading, codes: distinct[split], isState };
  }
  return undefined;
}

/**
 * Finds a column that has the names of numbered municipalities, or the numbers of named ones. A second numbering is
 * never used as an alias: INE and INEGI number municipalities differently, so a number would be ambiguous.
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
    const consistent = textsAt(table, rowOf, column).every((text, section) => {
      aliases[indexOf[section]] ??= text;
      return text !== '' && aliases[indexOf[section]] === text;
    });
    return consistent && aliases.every((alias) => isNumeric(alias) !== numbered) ? [aliases] : [];
  });
  return numbered || candidates.length === 1 ? candidates[0] : undefined;
}
