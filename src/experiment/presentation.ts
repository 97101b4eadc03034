// An experiment can say what it is about: a title, a description and the one question that its report answers first.
// The three are recorded in the results folder, but no trial depends on them, so they can be edited at any time.
import { didYouMean, findName } from '../files/names.js';
import type { Setting } from '../files/settings/setting.js';
import type { LocalisedText } from './definition.js';
import type { GridPoint } from './design.js';
import { type GridOverrides, isOverridden } from './overrides.js';

export const TEXT_LANGUAGES = ['en', 'es'] as const;

type TextLanguage = (typeof TEXT_LANGUAGES)[number];

/** The three keys as the experiment states them, and as `manifest.experiment` records them. */
export interface Presentation {
  title?: LocalisedText;
  description?: LocalisedText;
  /** A swept parameter, `algorithm` or `configuration`. */
  question?: string;
}

type Configurations = readonly Pick<GridPoint, 'instance' | 'algorithm' | 'parameters'>[];

function readText(setting: Setting): LocalisedText {
  if (setting.kind === 'scalar') return setting.text().trim();
  if (setting.kind !== 'map' || setting.entries(TEXT_LANGUAGES).length === 0)
    throw setting.mustBe('some text, or `{ en: …, es: … }`');
  return Object.fromEntries(setting.entries().map(([language, text]) => [language, text.text().trim()]));
}

export function readPresentation(root: Setting): Presentation {
  const [title, description, question] = ['title', 'description', 'question'].map((key) => root.get(key));
  return {
    ...(title && { title: readText(title) }),
    ...(description && { description: readText(description) }),
    ...(question && { question: question.text().trim().replace(/^α$/, 'alpha') }),
  };
}

/** The text in the reader's language, or else in the language that it has. A damaged manifest gives no text. */
export function textIn(text: LocalisedText | undefined, language: TextLanguage): string | undefined {
  const choices = typeof text === 'object' ? [language, ...TEXT_LANGUAGES].map((each) => text?.[each]) : [text];
  return choices.find((choice) => typeof choice === 'string');
}

/** The parameters that take several values for one algorithm on one instance. */
export function sweptParameters(configurations: Configurations): string[] {
  const firsts = new Map<string, GridPoint['parameters']>();
  const swept = new Set<string>();
  for (const { instance, algorithm, parameters } of configurations) {
    const group = JSON.stringify([instance, algorithm]);
    const first = firsts.get(group) ?? parameters;
    firsts.set(group, first);
    for (const name of Object.keys({ ...first, ...parameters })) if (first[name] !== parameters[name]) swept.add(name);
  }
  return [...swept];
}

/**
 * Refuses a question about a parameter that the grid does not sweep. If `--set` is what ended that sweep, the file has
 * no mistake: its question is left out, and the report chooses one as it does for a file without any.
 */
export function withCheckedQuestion(
  presentation: Presentation,
  root: Setting,
  swept: string[],
  overrides: GridOverrides,
): Presentation {
  const { question, ...texts } = presentation;
  const possible = [...swept, 'algorithm', 'configuration'];
  if (question === undefined) return presentation;
  const match = possible[findName(possible, [question])];
  if (match) return { ...texts, question: match };
  if (isOverridden(question, overrides)) return texts;
  throw (root.get('question') ?? root).error(
    `\`question\` is \`${question}\`, which the grid does not sweep.${didYouMean(question, possible)} ` +
      `Give that parameter several values, or ask about one of these: ${possible.join(', ')}.`,
  );
}

/**
 * The question that these configurations answer. It is the stated one if they can answer that. Otherwise it is `a` if
 * that is swept, else `algorithm` if there are several, else the only swept parameter, else `configuration`.
 */
export function questionOf(stated: string | undefined, configurations: Configurations): string {
  const swept = sweptParameters(configurations);
  const hasSeveralAlgorithms = configurations.some(({ algorithm }) => algorithm !== configurations[0].algorithm);
  const answerable = [...swept, ...(hasSeveralAlgorithms ? ['algorithm'] : []), 'configuration'];
  if (stated !== undefined && answerable.includes(stated)) return stated;
  if (swept.includes('a')) return 'a';
  if (hasSeveralAlgorithms) return 'algorithm';
  return swept.length === 1 ? swept[0] : 'configuration';
}
