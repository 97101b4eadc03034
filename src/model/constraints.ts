// Judges a plan against each of the seven constraints of the document's section 1.2, and explains each fault in words.

import { DisjointSets } from './disjoint-sets.js';
import { type CountedTerritory, type Divisions, isDetachedPiece, type SharedDistricts } from './divisions.js';
import { membersOf, piecesOf } from './graph.js';
import type { MapDetails } from './map-details.js';
import type { DistrictScore } from './measure.js';
import { municipalPieces, sectionsOfGroup } from './municipalities.js';
import type { Assignment, Rules } from './problem.js';
import { counted, listSome } from './words.js';

export interface ConstraintVerdict {
  /** The constraint's number in the document, from 1 to 7. */
  constraint: number;
  name: string;
  /** `counted` means that the plan has exceptions or fractions, which rank it lower but leave it valid. */
  verdict: 'met' | 'broken' | 'counted' | 'not_applicable';
  details: string[];
}

interface JudgedPlan {
  rules: Rules;
  plan: Assignment;
  names: readonly string[];
  districts: DistrictScore[];
  countedTerritory?: CountedTerritory;
  divisions: Divisions;
  mapDetails?: MapDetails;
}

export function judgeConstraints(judged: JudgedPlan): ConstraintVerdict[] {
  const { rules, divisions } = judged;
  const municipal = rules.territory.municipalityOf !== undefined;
  const { inPieces, acrossDeletedBorders } = contiguityFaults(judged);
  const name = ({ municipality }: SharedDistricts): string =>
    nameMunicipality(judged.countedTerritory as CountedTerritory, municipality);
  const fractions = divisions.divided.map(
    (sharing) =>
      `${name(sharing)} has ${counted(sharing.districts.length, 'fraction')}, in ${nameDistricts(judged, sharing.districts)}.`,
  );
  const exceptions = divisions.exceptions.map(
    (sharing) => `${name(sharing)} fits whole districts but shares ${nameDistricts(judged, sharing.districts)}.`,
  );
  const rows: [name: string, applies: boolean, failure: ConstraintVerdict['verdict'], details: string[]][] = [
    ['number of districts', true, 'broken', districtCountFaults(judged)],
    ['contiguity', true, 'broken', inPieces],
    ['population range', true, 'broken', populationFaults(judged)],
    ['municipal integrity', municipal, 'counted', fractions],
    ['travel times', rules.separated.length > 0, 'broken', acrossDeletedBorders],
    ['whole districts', municipal, 'counted', exceptions],
    [
      'typology',
      !!rules.typology || rules.groups.length > 0,
      'broken',
      [...typologyFaults(judged), ...groupFaults(judged)],
    ],
  ];
  return rows.map(([name, applies, failure, details], index) => ({
    constraint: index + 1,
    name,
    verdict: !applies ? 'not_applicable' : details.length > 0 ? failure : 'met',
    details,
  }));
}

const RANGE_CONSTRAINT = 3;

/** The first broken constraint other than the population range, which is the only one that a trial's plan may break. */
export function brokenBesidesRange(constraints: ConstraintVerdict[]): ConstraintVerdict | undefined {
  return constraints.find(({ constraint, verdict }) => verdict === 'broken' && constraint !== RANGE_CONSTRAINT);
}

function nameMunicipality(territory: CountedTerritory, municipality: number): string {
  const name = territory.municipalities[municipality];
  if (!isDetachedPiece(territory, municipality)) return `Municipality ${name}`;
  return `The detached piece of municipality ${name} that holds section ${territory.ids[territory.municipalityOf.indexOf(municipality)]}`;
}

function nameDistricts({ names }: JudgedPlan, districts: number[]): string {
  const labels = districts.map((district) => names[district]);
  return `district${labels.length > 1 ? 's' : ''} ${listSome(labels, 12)}`;
}

function districtsOf({ plan }: JudgedPlan, sections: number[]): number[] {
  const districts = new Set<number>();
  for (const section of sections) districts.add(plan[section]);
  return [...districts].sort((x, y) => x - y);
}

function districtCountFaults({ rules, plan, districts }: JudgedPlan): string[] {
  const count = new Set(plan).size;
  if (count === rules.districts && districts.length === count) return [];
  return [`The plan has ${counted(count, 'district')}, and the instance asks for ${rules.districts}.`];
}

/**
 * Finds the districts that are not contiguous. One that is connected only across the deleted border of two separated
 * municipalities breaks constraint 5 (travel times). Any other breaks constraint 2 (contiguity).
 */
function contiguityFaults(judged: JudgedPlan): { inPieces: string[]; acrossDeletedBorders: string[] } {
  const { rules, plan, names, districts } = judged;
  const { territory } = rules;
  const { count, pieceOf } = piecesOf(territory, plan);
  const found = { inPieces: [] as string[], acrossDeletedBorders: [] as string[] };
  if (count === new Set(plan).size) return found;

  const overDeletedBorders = new DisjointSets(count);
  for (const ends of rules.severed) {
    const [first, second] = ends;
    if (plan[first] !== plan[second] || !overDeletedBorders.join(pieceOf[first], pieceOf[second])) continue;
    const pair = ends.map((section) => territory.municipalities[territory.municipalityOf?.[section] ?? 0]);
    found.acrossDeletedBorders.push(
      `District ${names[plan[first]]} holds together only across the border of municipalities ${pair.join(' and ')}, which are separated.`,
    );
  }
  const joined = overDeletedBorders.labels();
  const piecesIn = districts.map((): number[][] => []);
  const joinedPieceOf = pieceOf.map((piece) => joined.labelOf[piece]);
  for (const sections of membersOf(joinedPieceOf, joined.count)) piecesIn[plan[sections[0]]].push(sections);
  piecesIn.forEach((pieces, district) => {
    if (pieces.length < 2) return;
    const [, ...smallerPieces] = pieces.sort((x, y) => y.length - x.length);
    const ids = smallerPieces.flat().map((section) => territory.ids[section]);
    found.inPieces.push(
      `District ${names[district]} is in ${pieces.length} pieces. Apart from the largest: ${counted(ids.length, 'section')} (${listSome(ids)}).${islandNote(judged, district)}`,
    );
  });
  return found;
}

/** Explains a district that may be in pieces only because Deslinde linked one of its islands to another district. */
function islandNote({ rules, plan, names, mapDetails }: JudgedPlan, district: number): string {
  const { ids } = rules.territory;
  const notes = (mapDetails?.islands ?? [])
    .filter(({ island, mainland }) => plan[island] === district && plan[mainland] !== district)
    .slice(0, 3)
    .map(
      ({ island, mainland }) =>
        ` Section ${ids[island]} is on an island, which Deslinde linked to section ${ids[mainland]}, in district ${names[plan[mainland]]}.`,
    );
  return notes.length > 0 ? `${notes.join('')} A pair under \`links\` in the instance changes that.` : '';
}

function populationFaults({ rules, names, districts }: JudgedPlan): string[] {
  const limit = Number((100 * rules.objective.tolerance).toPrecision(10));
  return districts
    .filter(({ in_range }) => !in_range)
    .map(
      ({ district, deviation }) =>
        `District ${names[district - 1]} is ${Math.abs(100 * deviation).toFixed(2)}% ${deviation > 0 ? 'above' : 'below'} the mean; the limit is ${limit}%.`,
    );
}

function typologyFaults(judged: JudgedPlan): string[] {
  const given = judged.rules.typology;
  if (!given) return [];
  const faults: string[] = [];
  const setsIn = judged.districts.map((): string[] => []);
  membersOf(given.setOf, given.sets.length).forEach((sections, index) => {
    const set = given.sets[index];
    const districts = districtsOf(judged, sections);
    for (const district of districts) setsIn[district].push(set.name);
    if (districts.length !== set.districts) {
      faults.push(
        `Set ${set.name} should hold ${counted(set.districts, 'district')} and lies in ${nameDistricts(judged, districts)}.`,
      );
    }
  });
  setsIn.forEach((sets, district) => {
    if (sets.length > 1) faults.push(`District ${judged.names[district]} crosses sets ${listSome(sets)}.`);
  });
  return faults.concat(
    membersOf(given.groupOf, given.groups.length).flatMap((sections, index) =>
      dividedGroupFaults(judged, given.groups[index], sections),
    ),
  );
}

function groupFaults(judged: JudgedPlan): string[] {
  const { territory, groups } = judged.rules;
  if (!territory.municipalityOf || groups.length === 0) return [];
  const pieces = municipalPieces(territory, territory.municipalityOf);
  return groups.flatMap((group) => dividedGroupFaults(judged, group.name, sectionsOfGroup(group, pieces)));
}

function dividedGroupFaults(judged: JudgedPlan, name: string, sections: number[]): string[] {
  const districts = districtsOf(judged, sections);
  return districts.length > 1 ? [`Group ${name} is divided among ${nameDistricts(judged, districts)}.`] : [];
}
