import { formatRough } from '../../drawing/format.js';
import { agree, deEntre, del, inWords, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

const en = {
  warning: 'Warning',
  topics: {
    unfinished: 'Unfinished',
    failures: 'Failures',
    neverInRange: 'Never in range',
    replicates: 'Too few replicates',
    power: 'Few replicates',
    instances: 'Few instances',
    budgets: 'Unequal budgets',
    uncounted: 'Compared by time',
    objectives: 'Different objectives',
    synthetic: 'Synthetic data',
    fractions: 'Earlier count of fractions',
  },
  unfinished: (trials: number, planned: number) =>
    `The folder holds ${outOf(trials, planned)} trials${trials > 0 ? ', so the answer may change' : ''}.`,
  finish: (command: string) => `To finish, run: ${command}`,
  allFailed: (trials: number) =>
    `Every recorded trial failed (${outOf(trials, trials)}), so there is nothing to compare.`,
  someFailed: (failed: number, trials: number) =>
    `${outOf(failed, trials)} trials failed. They rank last, and count in no cost.`,
  reasons: 'The column `error` of trials.csv gives the reasons.',
  neverInRange: (instances: string[]) => `No trial has every district in range on ${inWords(instances, 3)}.`,
  powerless: (seeds: number, fewest: number) =>
    `With ${counted(seeds, 'replicate')}, no difference can be shown: that takes at least ${fewest}.`,
  tooFewInstances: (instances: number, fewest: number) =>
    `Over ${instances} instances, no difference can be shown: that takes at least ${fewest}.`,
  weak: (seeds: number) =>
    `With ${counted(seeds, 'replicate')}, an instance by itself can show only large differences, or none.`,
  raise: 'Raise `replicates`; the trials so far are kept.',
  fewInstances: (instances: number) => `What is found over ${instances} instances holds for these alone.`,
  budgets: (least: number, most: number) =>
    `The budgets run from ${formatRough(least)} to ${formatRough(most)} evaluations a trial, so a configuration may lead only by searching longer.`,
  equalBudgets: 'Give them all the same `evaluations` for a fair contest.',
  times: (least: number, most: number) =>
    `The median times run from ${formatRough(least)} to ${formatRough(most)} seconds a trial, so a configuration may lead only by searching longer.`,
  equalTimes: 'Set their lengths so that they take about as long.',
  self_reported: (algorithms: string[]) => `The evaluations of ${inWords(algorithms)} are self-reported.`,
  unknown: (algorithms: string[]) => `The evaluations of ${inWords(algorithms)} are unknown.`,
  byTime: (percent: number) => `Budgets count as equal when the median times are within ${percent}%.`,
  objectives: (parameters: string[]) =>
    `Cost is measured under the instance's own objective, which favours its own ${inWords(parameters)}.`,
  oneObjective: 'Tune under one objective at a time.',
  synthetic: (instances: string[]) =>
    `${inWords(instances, 3)} ${agree(instances.length, 'is', 'are')} made up, and no evidence about a real state.`,
  fractions: 'Fractions count whole municipalities, not their pieces (`detached_pieces: joined`).',
};

const es: typeof en = {
  warning: 'Aviso',
  topics: {
    unfinished: 'Sin terminar',
    failures: 'Fallas',
    neverInRange: 'Nunca en rango',
    replicates: 'Faltan réplicas',
    power: 'Pocas réplicas',
    instances: 'Pocas instancias',
    budgets: 'Presupuestos desiguales',
    uncounted: 'Comparación por tiempo',
    objectives: 'Objetivos distintos',
    synthetic: 'Datos sintéticos',
    fractions: 'Conteo anterior de fracciones',
  },
  unfinished: (trials, planned) =>
    `La carpeta contiene ${deEntre(trials, planned)} corridas${trials > 0 ? ', así que la respuesta puede cambiar' : ''}.`,
  finish: (command) => `Para terminar, ejecute: ${command}`,
  allFailed: (trials) =>
    `Fallaron todas las corridas registradas (${deEntre(trials, trials)}), así que no hay nada que comparar.`,
  someFailed: (failed, trials) =>
    `${agree(failed, 'Falló', 'Fallaron')} ${deEntre(failed, trials)} corridas. Las fallidas quedan al final y no cuentan en ningún costo.`,
  reasons: 'La columna `error` de trials.csv da las causas.',
  neverInRange: (instances) => `Ninguna corrida tiene todos los distritos en rango en ${lista(instances, 3)}.`,
  powerless: (seeds, fewest) =>
    `Con ${counted(seeds, 'réplica')} no puede demostrarse una diferencia: hacen falta al menos ${fewest}.`,
  tooFewInstances: (instances, fewest) =>
    `Con ${instances} instancias no puede demostrarse una diferencia: hacen falta al menos ${fewest}.`,
  weak: (seeds) =>
    `Con ${counted(seeds, 'réplica')}, una instancia por sí sola muestra únicamente diferencias grandes, o ninguna.`,
  raise: 'Aumente `replicates`; las corridas ya hechas se conservan.',
  fewInstances: (instances) => `Lo hallado en ${instances} instancias vale solo para ellas.`,
  budgets: (least, most) =>
    `Los presupuestos van de ${formatRough(least)} a ${formatRough(most)} evaluaciones por corrida, así que una configuración puede ir adelante solo por buscar más.`,
  equalBudgets: 'Para una comparación equitativa, dé a todas el mismo valor de `evaluations`.',
  times: (least, most) =>
    `Las medianas del tiempo van de ${formatRough(least)} a ${formatRough(most)} segundos por corrida, así que una configuración puede ir adelante solo por buscar más.`,
  equalTimes: 'Ajuste su duración para que tarden más o menos lo mismo.',
  self_reported: (algorithms) => `Las evaluaciones de ${lista(algorithms)} son las que declara el propio algoritmo.`,
  unknown: (algorithms) => `Se desconocen las evaluaciones de ${lista(algorithms)}.`,
  byTime: (percent) => `Los presupuestos son iguales si las medianas del tiempo difieren a lo más ${percent}%.`,
  objectives: (parameters) =>
    `El costo se mide con la función objetivo de la instancia, lo que favorece a ${agree(parameters.length, 'su propio valor', 'sus propios valores')} ${lista(parameters.map(del))}.`,
  oneObjective: 'Ajuste con una sola función objetivo a la vez.',
  synthetic: (instances) =>
    `${agree(instances.length, 'La instancia', 'Las instancias')} ${lista(instances, 3)} ${agree(instances.length, 'es inventada y no dice', 'son inventadas y no dicen')} nada sobre un estado real.`,
  fractions: 'Las fracciones cuentan municipios enteros, no sus piezas (`detached_pieces: joined`).',
};

export const CAUTIONS = { en, es };
