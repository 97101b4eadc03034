import { distinct } from '../analysis/collections.js';
import type { Target } from '../analysis/runtimes.js';
import { FIGURE_FORMATS, type FigureFormat } from '../drawing/print/paper.js';
import type { Lang } from '../drawing/words/lang.js';
import { quoted } from '../files/names.js';
import { InputError } from '../model/errors.js';
import type { GridLayout } from './report.js';

export interface ReportOptions extends GridLayout {
  /** The names of the instances to report on. The default is all. */
  instances?: string[];
  /** The names of the algorithms to report on. The default is all. */
  algorithms?: string[];
  /** The target of the target charts and of ERT: a cost, or a margin over the lowest cost in range, such as "5%". */
  target?: number | string;
  /** The default is English. */
  lang?: Lang;
  /** `pdf`, `png` or both: the charts and maps are also drawn for print. */
  figures?: string[];
  /** The path of a list of the user's own tables and figures. */
  layout?: string;
  /** Receives each warning: something that the user should act on. */
  onNotice?(message: string): void;
}

/** SVG is always written, so asking for it is not an error. */
export function parseFigures(given: readonly string[] = []): FigureFormat[] {
  const names = distinct([given].flat().map((name) => name.toLowerCase().replace(/^\./, '')));
  const unknown = names.find((name) => ![...FIGURE_FORMATS, 'svg'].includes(name));
  if (unknown !== undefined) throw new InputError(`--figures takes pdf, png or both, not ${quoted(unknown)}.`);
  return FIGURE_FORMATS.filter((format) => names.includes(format));
}

export function parseTarget(target: ReportOptions['target'], instances: number): Target | undefined {
  if (target === undefined) return undefined;
  const [, digits, percent] = /^(.+?)\s*(%?)$/.exec(String(target).trim()) ?? [];
  const value = Number(digits);
  if (!Number.isFinite(value) || (percent && value < 0)) {
    throw new InputError(
      `--target must be a cost, such as 11.5, or a margin over the lowest cost, such as 5%, not "${target}".`,
    );
  }
  if (percent) return { above: value / 100 };
  if (instances > 1)
    throw new InputError(
      '--target: one cost cannot suit several instances. Give a margin such as 5%, or choose one with --instances.',
    );
  return { cost: value };
}
