// The sentences and tables of a search over ranges. Names come ready to read.
import { formatChange, formatPStatement, formatWhole } from '../../drawing/format.js';
import { agree, al, deEntre, el, inWords, lista, outOf } from '../../drawing/words/grammar.js';
import type { Confirmation } from '../../experiment/folder/race-record.js';
import { counted } from '../../model/words.js';

type Test = NonNullable<Confirmation['test']>;
type Share = [parameter: string, share: number];

export const wholePercent = (share: number): string => `${Math.round(100 * share)}%`;
const withShares = (shares: Share[]): string[] => shares.map(([name, share]) => `${name} (${wholePercent(share)})`);

const en = {
  mostImportant: 'What mattered',
  searched: (configurations: number, trials: number) =>
    `The search sampled ${counted(configurations, 'configuration')} in ${counted(trials, 'trial')}.`,
  winner: (name: string, configurations: number) =>
    `Of ${counted(configurations, 'sampled configuration')}, the winner is ${name}.`,
  noWinner: 'Every trial failed, so it has no winner.',
  onlyFresh: 'These comparisons use the fresh seeds alone, since luck on the others helped to choose the winner.',
  defaults: 'the defaults',
  runnerUp: 'the runner-up',
  pairs: (rival: string, { wins, losses, pairs, cost_change }: Test) =>
    `Against ${rival}, on fresh seeds, it won ${outOf(wins, pairs)} pairs of trials and lost ${formatWhole(losses)}${cost_change === undefined ? '' : `, with a median change in cost of ${formatChange(cost_change)}`}.`,
  verdicts: {
    better: (p: number) => `It is confirmed to be better (${formatPStatement(p)}).`,
    worse: (p: number) => `It is worse (${formatPStatement(p)}), so prefer its rival, or search other ranges.`,
    not_shown: (p: number) => `That shows no difference (${formatPStatement(p)}). A larger \`--budget\` may.`,
  },
  alone: 'The ranges gave no other configuration to compare it with.',
  mattered: (algorithm: string, shares: Share[]) =>
    `In ${algorithm}, the result depended most on ${inWords(withShares(shares))}.`,
  little: (parameters: string[]) => `Within these ranges, ${inWords(parameters)} mattered little.`,
  unclear: (algorithm: string) => `In ${algorithm}, no parameter's effect stands out from the noise of the seeds.`,

  confirmation: {
    title: 'The winner on fresh seeds',
    note: "Both sides ran the same seeds, which played no part in the search. Costs are under the instance's own objective.",
    roles: { winner: 'winner', defaults: 'defaults', runner_up: 'runner-up' },
  },
  importance: {
    title: 'Which parameters mattered',
    note: "Share: the parameter's part in the effect on the rank, alone or with others, within the ranges given. Predicted: how much of the variance of the ranks the model predicts for a sample left out; the rest is mostly the seeds' noise.",
  },
  samples: {
    title: 'The sampled configurations, best first',
    note: "A rank is the share of the search's trials on the same instance that do better. The model's rank also learns from similar configurations, so one lucky trial does not win. The order counts the model's uncertainty against a configuration.",
  },
  columns: {
    role: 'role',
    median_cost: 'median cost',
    out_of_range: 'out of range',
    failed: 'failed',
    entry: 'grid entry',
    parameter: 'parameter',
    values: 'values',
    best: 'best value',
    share: 'share',
    explained: 'predicted',
    trials: 'trials',
    mean_rank: 'rank',
    expected_rank: "model's rank",
  },
  range: (low: number, high: number, log: boolean) => `${low} to ${high}${log ? ', log' : ''}`,
};

const es: typeof en = {
  mostImportant: 'Qué importó',
  searched: (configurations, trials) =>
    `La búsqueda muestreó ${counted(configurations, 'configuración', 'configuraciones')} en ${counted(trials, 'corrida')}.`,
  winner: (name, configurations) =>
    `De ${counted(configurations, 'configuración muestreada', 'configuraciones muestreadas')}, gana ${el(name)}.`,
  noWinner: 'Fallaron todas las corridas, así que no hay ganadora.',
  onlyFresh:
    'Estas comparaciones usan solo las semillas nuevas, pues la suerte en las demás influyó en la elección de la ganadora.',
  defaults: 'los valores predeterminados',
  runnerUp: 'la segunda mejor',
  pairs: (rival, { wins, losses, pairs, cost_change }) =>
    `Frente ${al(rival)}, con semillas nuevas, ganó ${deEntre(wins, pairs)} pares de corridas y perdió ${formatWhole(losses)}${cost_change === undefined ? '' : `, con un cambio mediano en el costo de ${formatChange(cost_change)}`}.`,
  verdicts: {
    better: (p) => `Se confirma que es mejor (${formatPStatement(p)}).`,
    worse: (p) =>
      `Es peor (${formatPStatement(p)}), así que conviene preferir a su rival o buscar en otros intervalos.`,
    not_shown: (p) => `Eso no demuestra una diferencia (${formatPStatement(p)}). Un \`--budget\` mayor podría hacerlo.`,
  },
  alone: 'Los intervalos no dieron otra configuración con la cual compararla.',
  mattered: (algorithm, shares) =>
    `En ${el(algorithm)}, lo que más influyó en el resultado fue ${lista(withShares(shares).map(el))}.`,
  little: (parameters) =>
    `Dentro de estos intervalos, ${lista(parameters.map(el))} ${agree(parameters.length, 'importó', 'importaron')} poco.`,
  unclear: (algorithm) =>
    `En ${el(algorithm)}, ningún parámetro tiene un efecto que destaque del ruido de las semillas.`,

  confirmation: {
    title: 'La ganadora con semillas nuevas',
    note: 'Ambas partes corrieron las mismas semillas, que no intervinieron en la búsqueda. Los costos se miden con la función objetivo de la instancia.',
    roles: { winner: 'ganadora', defaults: 'predeterminada', runner_up: 'segunda' },
  },
  importance: {
    title: 'Qué parámetros importaron',
    note: 'Proporción: la parte del parámetro en el efecto sobre la posición, solo o con otros, dentro de los intervalos dados. Predicho: cuánta varianza de las posiciones predice el modelo para una muestra que se deja fuera; el resto es sobre todo ruido de las semillas.',
  },
  samples: {
    title: 'Las configuraciones muestreadas, de mejor a peor',
    note: 'La posición es la proporción de corridas de la búsqueda que resultan mejores en la misma instancia. La del modelo aprende también de configuraciones parecidas, para que no gane una corrida afortunada. En el orden, la incertidumbre del modelo cuenta en contra.',
  },
  columns: {
    role: 'papel',
    median_cost: 'mediana del costo',
    out_of_range: 'fuera de rango',
    failed: 'fallidas',
    entry: 'entrada del barrido',
    parameter: 'parámetro',
    values: 'valores',
    best: 'mejor valor',
    share: 'proporción',
    explained: 'predicho',
    trials: 'corridas',
    mean_rank: 'posición',
    expected_rank: 'posición según el modelo',
  },
  range: (low, high, log) => `${low} a ${high}${log ? ', log' : ''}`,
};

export const TUNING = { en, es };
