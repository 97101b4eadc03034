import { piecesOf } from './graph.js';
import { fittingDistricts, type Range } from './objective.js';
import type { Assignment } from './problem.js';
import type { MunicipalGroup } from './state.js';
import type { Territory } from './territory.js';

export function municipalPopulations({ municipalities, municipalityOf, population }: Territory): Float64Array {
  const people = new Float64Array(municipalities.length);
  municipalityOf?.forEach((municipality, section) => {
    people[municipality] += population[section];
  });
  return people;
}

/** A municipality's connected parts. Its most populous is the main one, and the others are detached. */
export interface MunicipalPieces {
  pieceOf: Int32Array;
  pieces: { municipality: number; population: number; sections: number[] }[];
  mainPiece: Int32Array;
}

export function municipalPieces(territory: Territory, municipalityOf: Int32Array): MunicipalPieces {
  const { pieceOf } = piecesOf(territory, municipalityOf);
  const pieces: MunicipalPieces['pieces'] = [];
  pieceOf.forEach((piece, section) => {
    pieces[piece] ??= { municipality: municipalityOf[section], population: 0, sections: [] };
    pieces[piece].population += territory.population[section];
    pieces[piece].sections.push(section);
  });
  const mainPiece = new Int32Array(territory.municipalities.length).fill(-1);
  pieces.forEach(({ municipality, population }, piece) => {
    const main = mainPiece[municipality];
    if (main < 0 || population > pieces[main].population) mainPiece[municipality] = piece;
  });
  return { pieceOf, pieces, mainPiece };
}

/** What a group binds: its municipalities' main pieces. A detached piece may go with what surrounds it. */
export function sectionsOfGroup(group: MunicipalGroup, { pieces, mainPiece }: MunicipalPieces): number[] {
  return group.municipalities.flatMap((municipality) => pieces[mainPiece[municipality]].sections);
}

/** A municipality, and the districts that it shares with others. */
export interface Sharing {
  municipality: number;
  districts: number[];
}

export interface Divisions {
  /** Constraint 4: divided municipalities. Each of their shared districts is one fraction. */
  divided: Sharing[];
  fractions: number;
  /** Constraint 6: municipalities that fit a whole number of districts and yet share one. */
  exceptions: Sharing[];
}

export function divisionsOf(territory: Territory, plan: Assignment, range: Range): Divisions {
  const districtsOf = territory.municipalities.map(() => new Set<number>());
  territory.municipalityOf?.forEach((municipality, section) => {
    districtsOf[municipality].add(plan[section]);
  });
  const municipalitiesIn: number[] = [];
  for (const districts of districtsOf) {
    for (const district of districts) municipalitiesIn[district] = (municipalitiesIn[district] ?? 0) + 1;
  }
  const people = municipalPopulations(territory);
  const divisions: Divisions = { divided: [], fractions: 0, exceptions: [] };
  districtsOf.forEach((all, municipality) => {
    const districts = [...all].filter((district) => municipalitiesIn[district] > 1).sort((x, y) => x - y);
    if (districts.length === 0) return;
    if (all.size > 1) {
      divisions.divided.push({ municipality, districts });
      divisions.fractions += districts.length;
    }
    if (fittingDistricts(people[municipality], range).length > 0)
      divisions.exceptions.push({ municipality, districts });
  });
  return divisions;
}
