// A researcher can write an algorithm as a module, without knowing the kernel. This file is all that such a module sees
// of Deslinde, and guarded-plan.ts implements it. It is public, so whatever is added here must stay.

/** A default alone, or a number's default with the values that it may take. */
export type ParameterDeclaration =
  number | boolean | string | { default: number; min?: number; max?: number; integer?: boolean };

type ValueOf<Declared> = Declared extends boolean ? boolean : Declared extends string ? string : number;

/** The plan of one territorial set. Units and districts are counted from 0, and districts are always contiguous. */
export interface SearchPlan {
  readonly units: number;
  readonly districts: number;
  /** The set's part of f, under the trial's objective. */
  readonly cost: number;
  /** The districts whose population is outside `range`. */
  readonly outOfRange: number;
  readonly range: { readonly mean: number; readonly lower: number; readonly upper: number };
  districtOf(unit: number): number;
  neighbours(unit: number): readonly number[];
  unitPopulation(unit: number): number;
  districtPopulation(district: number): number;
  /** Each unit on a border, with each other district that it touches. */
  moves(): { unit: number; district: number }[];
  /**
   * The change in cost if the unit went to the district, with any piece that this cuts off its own. Infinity if it
   * does not touch that district, or is the last of its own. One evaluation.
   */
  propose(unit: number, district: number): number;
  /** The same for a random move, drawn as `sa` draws it. */
  proposeRandom(): number;
  /** Makes the move last proposed, unless its change was Infinity. */
  accept(): void;
  /** A copy of each unit's district. */
  save(): number[];
  /** Goes to any plan of contiguous districts. One evaluation. */
  load(districts: ArrayLike<number>): void;
}

export interface Search<Parameters = Record<string, never>> {
  /** It starts as a random plan. The best state that it passes through is the result. */
  plan: SearchPlan;
  parameters: Parameters;
  random: {
    /** From 0 up to, but not including, 1. */
    uniform(): number;
    /** A whole number from 0 to `count - 1`. */
    below(count: number): number;
  };
  /** This set's evaluations. Asking for one more than are left ends the search. */
  budget: { readonly total: number; readonly left: number };
}

export interface AlgorithmDefinition<Declared> {
  parameters?: Declared;
  /** Called once for each territorial set of two or more districts. */
  search(search: Search<{ readonly [Name in keyof Declared]: ValueOf<Declared[Name]> }>): void;
}

/** Gives a module's default export its types. See docs/own-algorithm.md. */
export function defineAlgorithm<Declared extends Record<string, ParameterDeclaration> = Record<never, never>>(
  definition: AlgorithmDefinition<Declared>,
): AlgorithmDefinition<Declared> {
  return definition;
}
