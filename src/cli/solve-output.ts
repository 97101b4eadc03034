// What `solve` says beside the plan's own figures.
import type { Solution, TradeOff } from '../commands/solve/solution.js';
import { counted, listSome } from '../model/words.js';
import { alignColumns, whole } from './text.js';

const COUNTS = [
  ['exceptions', 'exception'],
  ['fractions', 'fraction'],
] as const;

const divisions = (point: TradeOff): string => COUNTS.map(([key, noun]) => counted(point[key], noun)).join(' and ');

export function frontTable({ front }: Solution): string[] {
  if (!front?.length) return [];
  const rows = front.map(({ exceptions, fractions, objective }) => [
    `${exceptions}`,
    `${fractions}`,
    objective.toFixed(4),
  ]);
  return ['The front:', ...alignColumns([['exceptions', 'fractions', 'f'], ...rows]), ''];
}

export function remarks(solution: Solution): string[] {
  const { valid, lower_bounds, cheaper, from, constraints } = solution;
  const lines: string[] = [];
  const proven = COUNTS.filter(([key]) => valid && solution[key] > 0 && solution[key] === lower_bounds?.[key]);
  if (proven.length > 0) {
    lines.push(`That is the least possible number of ${proven.map(([key]) => key).join(' and of ')}.`);
  }
  if (cheaper) {
    const saving = (100 * (1 - cheaper.objective / solution.objective)).toFixed(0);
    lines.push(
      `A plan with ${divisions(cheaper)} has a cost ${saving}% lower, f = ${cheaper.objective.toFixed(4)}. ` +
        `Ask for it with --max-exceptions ${cheaper.exceptions} --max-fractions ${cheaper.fractions}, or see all such plans with --front.`,
    );
  }
  if (from) {
    const { label, sections_moved, people_moved, districts_changed } = from;
    const counts = constraints[3].verdict === 'not_applicable' ? '' : `${divisions(from)}, `;
    const fault = from.only_breaks_typology ? "breaks the instance's typology" : 'is not valid';
    lines.push(
      `${label} ${from.valid ? '' : `${fault}, and `}has ${counts}f = ${from.objective.toFixed(4)}.`,
      sections_moved === 0
        ? 'No better plan was found, so nothing moved.'
        : `Moved from it: ${counted(sections_moved, 'section')} with ${whole(people_moved)} people, in districts ${listSome(districts_changed, 20)}.`,
    );
  }
  return lines;
}

export function beyondLimits(solution: Solution): string {
  const limitOf = (key: 'exceptions' | 'fractions'): number => solution[`max_${key}`] ?? Infinity;
  const limits = COUNTS.filter(([key]) => limitOf(key) < Infinity).map(([key, noun]) => counted(limitOf(key), noun));
  const proofs = COUNTS.flatMap(([key, noun]) => {
    const least = solution.lower_bounds?.[key] ?? 0;
    return least > limitOf(key) ? [` None exists: every valid plan has at least ${counted(least, noun)}.`] : [];
  });
  return `No plan was found with at most ${limits.join(' and ')}.${proofs[0] ?? ''} The nearest, which was written, has ${divisions(solution)}.`;
}
