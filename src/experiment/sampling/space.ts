// A grid with a range has infinitely many configurations, so `tune` samples it. Each entry of such a grid is a space:
// its ranges and lists are the dimensions of a unit cube, and each point of the cube stands for one configuration.
// schedule.ts says how many points are sampled, and analysis/surrogate/ chooses them.
import { LIMITS } from '../../files/limits.js';
import { DEFAULT_OBJECTIVE } from '../../model/objective.js';
import { resolveParameters } from '../../search/algorithms.js';
import { ParameterError, type Parameters } from '../../search/parameters.js';
import { Random } from '../../search/random.js';
import type { GridEntry } from '../grid.js';
import { type Dimension, listDimension, rangeDimension } from './dimension.js';

const MOST_DRAWS = 5000;
/**
 * When the winner is compared with the defaults, both use the winner's value of these, so that they search equally
 * long.
 */
const LENGTH_PARAMETERS = ['evaluations', 'L'];

/** A point of the unit cube: a place from 0 to 1 on each dimension of a space. */
export type CubePoint = number[];

export class Space {
  readonly dimensions: Dimension[] = [];
  /** A point that the algorithm accepts. It has the algorithm's defaults wherever they lie within the ranges. */
  readonly start: CubePoint;
  private readonly fixed: Record<string, Parameters[string]> = {};

  constructor(readonly entry: GridEntry) {
    const { algorithm, axes, setting } = entry;
    for (const { name, parts, range } of axes) {
      const { accepts, expected } = algorithm.parameters[name];
      const listed = parts.flatMap((part) => {
        const values = Array.from({ length: part.values.length }, (_, index) => part.values.at(index));
        const wrong = values.find((value) => !accepts(value));
        if (wrong !== undefined) throw part.setting.error(`${name} must be ${expected}, not ${wrong}.`);
        return values;
      });
      const values = [...new Set(listed)];
      if (values.length === 1) this.fixed[name] = values[0];
      else this.dimensions.push(range ? rangeDimension(name, range) : listDimension(name, values));
    }
    if (this.dimensions.length > LIMITS.sampledParameters) {
      throw setting.error(
        `this entry has ${this.dimensions.length} ranges and lists, past the limit of ${LIMITS.sampledParameters}. Give some parameters one value.`,
      );
    }

    const usual = this.dimensions.map(({ name, placeOf }) => placeOf(algorithm.parameters[name].default) ?? 0.5);
    const random = new Random('start');
    let start = this.snap(usual);
    for (let draw = 0; !start && draw < MOST_DRAWS; draw++) start = this.draw(random);
    if (!start) {
      const lead = this.dimensions.length > 0 ? 'no values within these ranges fit together. For one: ' : '';
      throw setting.error(`${lead}${this.refusal(this.givenAt(usual))}`);
    }
    this.start = start;
  }

  /** The parameters at a point, before any default is filled in. */
  givenAt(point: CubePoint): Parameters {
    const given = { ...this.fixed };
    for (const [index, { name, valueAt }] of this.dimensions.entries()) given[name] = valueAt(point[index]);
    return given;
  }

  /** The parameters at a point, with the sampled ones left to their defaults. Undefined if that is not valid. */
  defaultsBeside(point: CubePoint): Parameters | undefined {
    const isKept = ([name]: [string, unknown]): boolean => name in this.fixed || LENGTH_PARAMETERS.includes(name);
    const given = Object.fromEntries(Object.entries(this.givenAt(point)).filter(isKept));
    return this.refusal(given) ? undefined : given;
  }

  /** Moves a point to the places of its rounded values. Undefined if the algorithm refuses those values together. */
  snap(point: CubePoint): CubePoint | undefined {
    const given = this.givenAt(point);
    return this.refusal(given) ? undefined : this.dimensions.map(({ name, placeOf }) => placeOf(given[name]) as number);
  }

  draw(random: Random): CubePoint | undefined {
    return this.snap(this.dimensions.map(() => random.uniform()));
  }

  private refusal(given: Parameters): string | undefined {
    try {
      resolveParameters(this.entry.algorithm, given, DEFAULT_OBJECTIVE);
      return undefined;
    } catch (error) {
      if (error instanceof ParameterError) return error.message;
      throw error;
    }
  }
}

/** Returns undefined for a grid without a range. A grid with one is refused unless `isTuning`. */
export function spacesOf(grid: GridEntry[], isTuning: boolean): Space[] | undefined {
  for (const { name, setting, range } of grid.flatMap(({ axes }) => axes)) {
    if (!range) continue;
    const extra = grid.at(LIMITS.sampledEntries);
    if (isTuning && extra) {
      throw extra.setting.error(
        `a grid with a range has at most ${LIMITS.sampledEntries} entries, counting one for each algorithm. Join some with lists, or split the experiment.`,
      );
    }
    if (isTuning) return grid.map((entry) => new Space(entry));
    const [low, high] = range.between;
    const step = range.whole ? Math.ceil((high - low) / 4) : Number(((high - low) / 4).toPrecision(4));
    throw setting.error(
      `\`${name}\` is a range, which only \`deslinde tune\` samples. To run it, write a list such as ` +
        `\`${name}: [${low}, ${high}]\`, or a series such as ` +
        `\`${name}: { from: ${low}, to: ${high}, ${range.log ? 'times: 2' : `step: ${step}`} }\`.`,
    );
  }
  return undefined;
}
