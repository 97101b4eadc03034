import { piecesOf } from './graph.js';
import type { MunicipalGroup } from './state.js';
import type { Territory } from './territory.js';

export function municipalPopulations({ municipalities, municipalityOf, population }: Territory): Float64Array {
  const people = new Float64Array(municipalities.length);
  municipalityOf?.forEach((municipality, section) => {
    people[municipality] += population[section];
  });
  return people;
}

/**
 * The connected pieces of the municipalities. A municipality's most populous piece is its main one; others are
 * detached.
 */
export interface MunicipalPieces {
  /** Each section's index in `pieces`. */
  pieceOf: Int32Array;
  pieces: { municipality: number; population: number; sections: number[] }[];
  /** For each municipality, the index in `pieces` of its main piece. */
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

/** The sections that a group keeps in one district: those of its municipalities' main pieces, and no detached ones. */
export function sectionsOfGroup(group: MunicipalGroup, { pieces, mainPiece }: MunicipalPieces): number[] {
  return group.municipalities.flatMap((municipality) => pieces[mainPiece[municipality]].sections);
}
