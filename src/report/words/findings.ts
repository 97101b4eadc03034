// The findings, but for the outcomes of contests. Names come ready to read.
import type { Interval } from '../../analysis/statistics/intervals.js';
import { formatCost, formatRough, formatWhole } from '../../drawing/format.js';
import { agree, deEntre, del, el, inWords, joined, lista, outOf } from '../../drawing/words/grammar.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import { counted } from '../../model/words.js';

export interface Count {
  level: string;
  outOfRange: number;
  finished: number;
}

/** The median of a configuration's finished trials. */
export interface Figures extends Omit<Count, 'level'> {
  median: number;
  interval: Interval;
}

const GLOSSES = new Map([
  ['sa', 'simulated annealing'],
  ['abc', 'the bee colony'],
  ['ine-sa', "INE's annealing"],
]);

const glossed = (algorithm: string): string =>
  GLOSSES.has(algorithm) ? `${GLOSSES.get(algorithm)} (${algorithm})` : algorithm;
const percent = (share: number): string => `${formatRough(Number(Math.abs(100 * share).toFixed(2)))}%`;
const isNil = (share: number): boolean => percent(share) === '0%';
const isEven = (counts: Count[]): boolean => counts.every(({ finished }) => finished === counts[0].finished);
const outs = (counts: Count[]): string[] => counts.map(({ outOfRange }) => formatWhole(outOfRange));
const levels = (counts: Count[]): string[] => counts.map(({ level }) => level);

const against = (gap: number): string => (isNil(gap) ? 'the same' : `${percent(gap)} ${gap < 0 ? 'lower' : 'higher'}`);
const respecto = (gap: number): string => (isNil(gap) ? 'igual' : `${percent(gap)} ${gap < 0 ? 'menor' : 'mayor'}`);

/** A word takes a capital, but not a key or a symbol. */
const opening = (name: string): string => name.replace(/^[a-z](?=[a-z]+( |$))/, (letter) => letter.toUpperCase());

const en = {
  topics: {
    question: 'The question',
    none: 'No result',
    result: 'Result',
    configuration: 'Configurations',
    algorithms: 'Algorithms',
    race: 'The race',
  },
  parameterTopic: (parameter: string, algorithm: string) => `${parameter} in ${algorithm}`,
  exponentTopic: (algorithm: string, setting: string) =>
    `The exponent a in ${algorithm}${setting && `, with ${setting}`}`,
  referenceTopic: (reference: string) => `Against ${reference}`,
  noTrial: 'No trial has finished.',

  askExponent: 'From which exponent a on is every district in range?',
  askPenalty: 'What does the range penalty change?',
  askAlgorithms: (algorithms: string[]) => `Which finds the better plans: ${joined(algorithms.map(glossed), 'or')}?`,
  askParameters: (parameters: string[], algorithms: string[]) =>
    `Which ${agree(parameters.length, 'value', 'values')} of ${inWords(parameters)} ${agree(parameters.length, 'suits', 'suit')} ${algorithms.length > 1 ? 'each algorithm' : glossed(algorithms[0])}?`,
  askQuality: (algorithm: string) => `How good are the plans of ${glossed(algorithm)}?`,
  judgedByRange:
    "The exponent is judged by the trials with a district out of range, and not by cost, which favours the instance's own a.",

  rangeCounts: (setting: string, parameter: string, counts: Count[]) =>
    `${setting ? `With ${setting}, the` : 'The'} ${agree(counts.length, 'value', 'values')} ${parameter} = ${inWords(levels(counts))} ${agree(counts.length, 'leaves', 'leave')} ${
      isEven(counts)
        ? `${inWords(outs(counts))} of ${counted(counts[0].finished, 'trial')}`
        : `${inWords(counts.map(({ outOfRange, finished }) => outOf(outOfRange, finished)))} trials`
    } out of range.`,
  neverOut: (setting: string) =>
    `${setting ? `With ${setting}, no` : 'No'} trial is out of range at any a, so these results favour no value.`,
  inRangeFrom: (a: string) => `From a = ${a} up, no trial is out of range.`,
  evenAt: (a: string, instances: string[]) => `Even a = ${a} leaves some, on ${inWords(instances, 4)}.`,
  noPenaltyNeeded: 'No trial is out of range at any value of the penalty.',
  penaltyCost: (setting: string, base: string, change: number) =>
    `Where both trials of a seed end in range, the cost with ${setting} is typically ${against(change)} ${isNil(change) ? 'as' : 'than'} with ${base}.`,
  favoursOwn: (parameter: string) => `The ranking favours the instance's own ${parameter}.`,

  oneTrial: (instance: string, name: string, cost: number, inRange: boolean) =>
    `On ${instance}, ${name} has one finished trial, of cost ${formatCost(cost)} and ${inRange ? 'in' : 'out of'} range.`,
  figures: (instance: string, name: string, { median, interval, outOfRange, finished }: Figures) =>
    `On ${instance}, ${name} has a median cost of ${formatCost(median)} (95% interval ${interval.map(formatCost).join(' to ')}) and ${outOf(outOfRange, finished)} trials out of range.`,
  inAll: (instances: number, outOfRange: number, finished: number) =>
    `Over ${counted(instances, 'instance')}, ${outOf(outOfRange, finished)} finished trials ${agree(outOfRange, 'is', 'are')} out of range.`,

  atBest: 'Each algorithm is taken at its best configuration.',
  atSharedBudget: 'The algorithms meet at the largest budget that they share, each at its best configuration there.',
  ratios: (name: string, leader: string, gap: number, time: number) =>
    `The median cost of ${name} is typically ${against(gap)} ${isNil(gap) ? 'as' : 'than'} that of ${leader}, in ${time} times the time.`,

  referenceCost: (reference: string, cost: number) => `The cost of ${reference} is ${formatCost(cost)}.`,
  reaches: (algorithm: string, reached: number, trials: number, instances?: [number, number]) =>
    `With ${algorithm}, ${outOf(reached, trials)} trials ${agree(reached, 'reaches', 'reach')} it${instances && reached ? `, on ${outOf(...instances)} instances` : ''}.`,
  gap: (gap: number, several: boolean) =>
    `Its median cost in range is ${several ? 'typically ' : ''}${against(gap)} ${isNil(gap) ? 'as' : 'than'} the reference's.`,
  breaksTypology: (instances: string[]) =>
    `On ${inWords(instances, 4)} the reference breaks only the typology, so a search may be unable to reach it.`,
  noTarget: (instances: string[]) =>
    `On ${inWords(instances, 4)} the reference is not valid, and is taken as no target.`,

  raced: (dropped: number, candidates: number, trials: number, sweep: number) =>
    `The race dropped ${outOf(dropped, candidates)} configurations, using ${outOf(trials, sweep)} trials of the full sweep (${Math.round((100 * trials) / sweep)}%).`,
  endings: {
    decided: 'It ended with one configuration left.',
    replicates: 'It ended when the replicates ran out.',
    budget: 'It ended when its budget was spent.',
    stopped: 'It was stopped early: run the same `deslinde tune` again to finish it.',
  } as Record<RaceRecord['end'], string>,
  pick: (name: string, survivors: number) =>
    `Its pick is ${name}${survivors > 1 ? `, the first of the ${survivors} survivors by range and median cost; the race could not show the others to be worse` : ''}.`,
  confirmPick: 'A race flatters its pick, so confirm it on another seed.',
};

const es: typeof en = {
  topics: {
    question: 'La pregunta',
    none: 'Sin resultados',
    result: 'Resultado',
    configuration: 'Configuraciones',
    algorithms: 'Algoritmos',
    race: 'La carrera',
  },
  parameterTopic: (parameter, algorithm) => `${opening(el(parameter))} en ${el(algorithm)}`,
  exponentTopic: (algorithm, setting) => `El exponente a en ${el(algorithm)}${setting && `, con ${setting}`}`,
  referenceTopic: (reference) => `Respecto ${del(reference)}`,
  noTrial: 'Ninguna corrida ha terminado.',

  askExponent: '¿A partir de qué exponente a quedan todos los distritos dentro del rango de desviación poblacional?',
  askPenalty: '¿Qué cambia al penalizar los distritos fuera de rango?',
  askAlgorithms: (algorithms) => `¿Qué algoritmo encuentra mejores escenarios: ${joined(algorithms.map(el), 'o')}?`,
  askParameters: (parameters, algorithms) =>
    `¿Qué ${agree(parameters.length, 'valor', 'valores')} ${lista(parameters.map(del))} ${agree(parameters.length, 'conviene', 'convienen')} para ${algorithms.length > 1 ? 'cada algoritmo' : el(algorithms[0])}?`,
  askQuality: (algorithm) => `¿Qué tan buenos son los escenarios ${del(algorithm)}?`,
  judgedByRange:
    'El exponente se juzga por las corridas con algún distrito fuera de rango y no por el costo, que favorece al exponente de la propia instancia.',

  rangeCounts: (setting, parameter, counts) =>
    `${setting ? `Con ${setting}, ${agree(counts.length, 'el valor', 'los valores')}` : agree(counts.length, 'El valor', 'Los valores')} ${parameter} = ${lista(levels(counts))} ${agree(counts.length, 'deja', 'dejan')} fuera de rango ${
      isEven(counts)
        ? `${lista(outs(counts))} de ${counted(counts[0].finished, 'corrida')}`
        : `${lista(counts.map(({ outOfRange, finished }) => deEntre(outOfRange, finished)))} corridas`
    }.`,
  neverOut: (setting) =>
    `${setting ? `Con ${setting}, ninguna` : 'Ninguna'} corrida queda fuera de rango con ningún valor de a, así que estos resultados no favorecen a ninguno.`,
  inRangeFrom: (a) => `A partir de a = ${a}, ninguna corrida queda fuera de rango.`,
  evenAt: (a, instances) => `Incluso con a = ${a} hay corridas fuera de rango, en ${lista(instances, 4)}.`,
  noPenaltyNeeded: 'Ninguna corrida queda fuera de rango con ningún valor de la penalización.',
  penaltyCost: (setting, base, change) =>
    `Cuando las dos corridas de una semilla terminan en rango, el costo con ${setting} suele ser ${respecto(change)} que con ${base}.`,
  favoursOwn: (parameter) => `La clasificación favorece al valor ${del(parameter)} de la propia instancia.`,

  oneTrial: (instance, name, cost, inRange) =>
    `En ${instance}, ${el(name)} tiene una sola corrida terminada, con costo de ${formatCost(cost)} y ${inRange ? 'en' : 'fuera de'} rango.`,
  figures: (instance, name, { median, interval, outOfRange, finished }) =>
    `En ${instance}, ${el(name)} tiene una mediana de costo de ${formatCost(median)} (intervalo al 95%: de ${interval.map(formatCost).join(' a ')}) y ${deEntre(outOfRange, finished)} corridas fuera de rango.`,
  inAll: (instances, outOfRange, finished) =>
    `En ${counted(instances, 'instancia')}, ${deEntre(outOfRange, finished)} corridas terminadas ${agree(outOfRange, 'queda', 'quedan')} fuera de rango.`,

  atBest: 'Cada algoritmo se toma con su mejor configuración.',
  atSharedBudget:
    'Los algoritmos se comparan con el mayor presupuesto que comparten, cada uno con su mejor configuración.',
  ratios: (name, leader, gap, time) =>
    `La mediana del costo ${del(name)} suele ser ${respecto(gap)} que la ${del(leader)}, en ${counted(time, 'vez', 'veces')} el tiempo.`,

  referenceCost: (reference, cost) => `El costo ${del(reference)} es ${formatCost(cost)}.`,
  reaches: (algorithm, reached, trials, instances) =>
    reached === 0
      ? `Con ${el(algorithm)} no lo alcanza ninguna corrida, de un total de ${formatWhole(trials)}.`
      : `Con ${el(algorithm)} lo ${agree(reached, 'alcanza', 'alcanzan')} ${deEntre(reached, trials)} ${agree(trials, 'corrida', 'corridas')}${instances ? `, en ${deEntre(...instances)} instancias` : ''}.`,
  gap: (gap, several) =>
    `Su mediana de costo en rango ${several ? 'suele ser' : 'es'} ${respecto(gap)} que el costo de la referencia.`,
  breaksTypology: (instances) =>
    `En ${lista(instances, 4)} la referencia solo incumple la tipología, por lo que puede quedar fuera del alcance de la búsqueda.`,
  noTarget: (instances) => `En ${lista(instances, 4)} la referencia no es válida y no se toma como meta.`,

  raced: (dropped, candidates, trials, sweep) =>
    `La carrera descartó ${deEntre(dropped, candidates)} configuraciones y usó ${formatWhole(trials)} de las ${formatWhole(sweep)} corridas del barrido completo (${Math.round((100 * trials) / sweep)}%).`,
  endings: {
    decided: 'Terminó con una sola configuración.',
    replicates: 'Terminó al agotarse las réplicas.',
    budget: 'Terminó al agotarse su presupuesto.',
    stopped: 'Se detuvo antes de tiempo: ejecute otra vez el mismo `deslinde tune` para terminarla.',
  },
  pick: (name, survivors) =>
    `Su elección es ${el(name)}${survivors > 1 ? `, la primera de las ${survivors} configuraciones sobrevivientes por rango y mediana del costo; la carrera no pudo demostrar que las demás sean peores` : ''}.`,
  confirmPick: 'Una carrera hace lucir mejor a su elección, así que conviene confirmarla con otra semilla.',
};

export const FINDINGS = { en, es };
