// The findings, apart from the outcomes of contests. Names come ready to read.
import type { CostScale } from '../../analysis/answer/costs.js';
import type { Interval } from '../../analysis/statistics/intervals.js';
import { formatCost, formatRough, formatWhole } from '../../drawing/format.js';
import { agree, deEntre, el, inWords, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

/** The results of a configuration's finished trials. */
export interface MedianResults {
  median: number;
  interval: Interval;
  outOfRange: number;
  finished: number;
}

/** How many of an algorithm's trials reach a reference plan. */
export interface Reached {
  algorithm: string;
  reached: number;
  trials: number;
}

const percent = (share: number): string => `${formatRough(Number(Math.abs(100 * share).toFixed(2)))}%`;
const isNil = (share: number): boolean => percent(share) === '0%';
const than = (gap: number): string =>
  isNil(gap) ? 'the same as' : `${percent(gap)} ${gap < 0 ? 'lower' : 'higher'} than`;
const que = (gap: number): string => (isNil(gap) ? 'igual que' : `${percent(gap)} ${gap < 0 ? 'menor' : 'mayor'} que`);

/** A word takes a capital, but a key or a symbol does not. */
const capitalised = (name: string): string => name.replace(/^[a-z](?=[a-z]+( |$))/, (letter) => letter.toUpperCase());

const en = {
  topics: {
    configuration: 'Configurations',
    algorithm: 'Algorithms',
    references: 'Reference plans',
    unsettled: 'No winner shown',
    unequal: 'Not compared, as budgets differ',
  },
  parameterTopic: (parameter: string, algorithm: string) => `${parameter} in ${algorithm}`,
  listed: (topics: string[]) => `${topics.join('; ')}.`,
  spends: (values: string[], costs: string[], scale: CostScale, budgets: string) =>
    `At ${inWords(values)}, the median cost is ${inWords(costs)}${scale === 'gap' ? ' above the best plan found' : ''}, for ${budgets}.`,
  penaltyCost: (setting: string, base: string, change: number) =>
    `With ${setting}, a plan in range typically has a cost ${than(change)} with ${base}.`,

  oneTrial: (instance: string, name: string, cost: number, inRange: boolean) =>
    `On ${instance}, ${name} has one finished trial, of cost ${formatCost(cost)} and ${inRange ? 'in' : 'out of'} range.`,
  results: (instance: string, name: string, { median, interval, outOfRange, finished }: MedianResults) =>
    `On ${instance}, ${name} has a median cost of ${formatCost(median)} (95% interval ${interval.map(formatCost).join(' to ')}) and ${outOf(outOfRange, finished)} trials out of range.`,

  reaches: (reference: string, counts: Reached[], atBest: boolean) =>
    `The plan ${reference} is matched or beaten in ${inWords(counts.map(({ algorithm, reached, trials }, at) => `${outOf(reached, trials)}${at === 0 ? ' trials' : ''} of ${algorithm}`))}${atBest ? `, ${agree(counts.length, 'at its', 'each at its')} best configuration` : ''}.`,
  gap: (gap: number) => `The median cost in range is ${than(gap)} that plan's.`,
  breaksTypology: (instances: string[]) =>
    `On ${inWords(instances, 3)} it breaks the typology, so a search may be unable to reach it.`,
  noTarget: (instances: string[]) => `On ${inWords(instances, 3)} it is not valid, and is taken as no target.`,

  raced: (dropped: number, candidates: number, trials: number, sweep: number) =>
    `The race dropped ${outOf(dropped, candidates)} configurations, using ${outOf(trials, sweep)} trials of the full sweep (${Math.round((100 * trials) / sweep)}%).`,
  stopped: 'It was stopped early: run the same `deslinde tune` again to finish it.',
  pick: (name: string, others: number) =>
    `The pick is ${name}${others > 0 ? `, though ${counted(others, 'other')} could not be shown to be worse` : ''}.`,
  confirmPick: 'Luck plays a part in the pick, so confirm it on another seed.',
};

const es: typeof en = {
  topics: {
    configuration: 'Configuraciones',
    algorithm: 'Algoritmos',
    references: 'Escenarios de referencia',
    unsettled: 'Sin ganador demostrado',
    unequal: 'Sin comparar, pues los presupuestos difieren',
  },
  parameterTopic: (parameter, algorithm) => `${capitalised(el(parameter))} en ${el(algorithm)}`,
  listed: (topics) => `${topics.join('; ')}.`,
  spends: (values, costs, scale, budgets) =>
    `Con ${lista(values)}, la mediana del costo es ${lista(costs)}${scale === 'gap' ? ' sobre el mejor escenario hallado' : ''}, a cambio de ${budgets}.`,
  penaltyCost: (setting, base, change) =>
    `Con ${setting}, un escenario en rango suele tener un costo ${que(change)} con ${base}.`,

  oneTrial: (instance, name, cost, inRange) =>
    `En ${instance}, ${el(name)} tiene una sola corrida terminada, con costo de ${formatCost(cost)} y ${inRange ? 'en' : 'fuera de'} rango.`,
  results: (instance, name, { median, interval, outOfRange, finished }) =>
    `En ${instance}, ${el(name)} tiene una mediana de costo de ${formatCost(median)} (intervalo al 95%: de ${interval.map(formatCost).join(' a ')}) y ${deEntre(outOfRange, finished)} corridas fuera de rango.`,

  reaches: (reference, counts, atBest) =>
    `Se iguala o mejora ${el(reference)} en ${lista(counts.map(({ algorithm, reached, trials }, at) => `${deEntre(reached, trials)}${at === 0 ? ' corridas' : ''} con ${el(algorithm)}`))}${atBest ? `, ${agree(counts.length, 'en su', 'cada algoritmo en su')} mejor configuración` : ''}.`,
  gap: (gap) => `La mediana del costo en rango es ${que(gap)} el costo de ese escenario.`,
  breaksTypology: (instances) =>
    `En ${lista(instances, 3)} incumple la tipología, por lo que puede quedar fuera del alcance de la búsqueda.`,
  noTarget: (instances) => `En ${lista(instances, 3)} no es válido y no se toma como meta.`,

  raced: (dropped, candidates, trials, sweep) =>
    `La carrera descartó ${deEntre(dropped, candidates)} configuraciones y usó ${formatWhole(trials)} de las ${formatWhole(sweep)} corridas del barrido completo (${Math.round((100 * trials) / sweep)}%).`,
  stopped: 'Se detuvo antes de tiempo: ejecute otra vez el mismo `deslinde tune` para terminarla.',
  pick: (name, others) =>
    `Se elige ${el(name)}${others > 0 ? `, aunque no pudo demostrarse que ${others === 1 ? 'otra sea peor' : `otras ${formatWhole(others)} sean peores`}` : ''}.`,
  confirmPick: 'La suerte influye en la elección, así que conviene confirmarla con otra semilla.',
};

export const FINDINGS = { en, es };
