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
    instances: 'Few instances',
    budgets: 'Unequal budgets',
    uncounted: 'Compared by time',
    objectives: 'Different objectives',
    synthetic: 'Synthetic data',
  },
  unfinished: (trials: number, planned: number) =>
    `The folder holds ${outOf(trials, planned)} trials, so the findings may change. Run the same command again to finish.`,
  allFailed: (trials: number) =>
    `Every recorded trial failed (${outOf(trials, trials)}), so there is nothing to compare.`,
  someFailed: (failed: number, trials: number) =>
    `${outOf(failed, trials)} trials failed. They rank last in comparisons, and count in no cost.`,
  reasons: 'The table of failed trials gives the reasons.',
  neverInRange: (instances: string[]) => `No trial has every district in range on ${inWords(instances)}.`,
  powerless: (seeds: number, fewest: number) =>
    `With ${counted(seeds, 'replicate')}, no winner can be shown on an instance by itself: that takes at least ${fewest}.`,
  weak: (seeds: number) =>
    `With ${counted(seeds, 'replicate')}, only large differences can be significant, and the intervals are rough.`,
  raise: (isRace: boolean) => `Raise \`replicates\`${isRace ? ' or `--budget`' : ''}; the trials so far are kept.`,
  fewInstances: (instances: number) =>
    `What is found over ${instances} instances holds for these alone. A test with so few as blocks has little power, and its p is approximate.`,
  budgets: (least: number, most: number, instance: string) =>
    `The budgets run from ${formatRough(least)} to ${formatRough(most)} evaluations a trial on ${instance}, so a configuration may lead only by searching longer. Give them all the same \`evaluations\` for a fair contest.`,
  times: (least: number, most: number, instance: string) =>
    `The median times run from ${formatRough(least)} to ${formatRough(most)} seconds a trial on ${instance}, so a configuration may lead only by searching longer. Set their lengths so that they take about as long.`,
  self_reported: (algorithms: string[]) => `The evaluations of ${inWords(algorithms)} are self-reported.`,
  unknown: (algorithms: string[]) => `The evaluations of ${inWords(algorithms)} are unknown.`,
  byTime: (percent: number) =>
    `They are left out of the charts and tables of evaluations to a target. In a contest with a command, budgets are equal when the median times are within ${percent}% of each other; times depend on the machine and its load.`,
  objectives: (parameters: string[]) =>
    `Every cost here is under the instance's own objective, which favours the configurations that search with the instance's own ${inWords(parameters)}.`,
  synthetic: (instances: string[]) =>
    `${inWords(instances)} ${agree(instances.length, 'is', 'are')} made up, and no evidence about a real state.`,
};

const es: typeof en = {
  warning: 'Aviso',
  topics: {
    unfinished: 'Sin terminar',
    failures: 'Fallas',
    neverInRange: 'Nunca en rango',
    replicates: 'Pocas réplicas',
    instances: 'Pocas instancias',
    budgets: 'Presupuestos desiguales',
    uncounted: 'Comparación por tiempo',
    objectives: 'Objetivos distintos',
    synthetic: 'Datos sintéticos',
  },
  unfinished: (trials, planned) =>
    `La carpeta contiene ${deEntre(trials, planned)} corridas, así que los hallazgos pueden cambiar. Ejecute otra vez el mismo comando para terminar.`,
  allFailed: (trials) =>
    `Fallaron todas las corridas registradas (${deEntre(trials, trials)}), así que no hay nada que comparar.`,
  someFailed: (failed, trials) =>
    `${agree(failed, 'Falló', 'Fallaron')} ${deEntre(failed, trials)} corridas. Las fallidas quedan al final en las comparaciones y no cuentan en ningún costo.`,
  reasons: 'La tabla de corridas fallidas da las causas.',
  neverInRange: (instances) => `Ninguna corrida tiene todos los distritos en rango en ${lista(instances)}.`,
  powerless: (seeds, fewest) =>
    `Con ${counted(seeds, 'réplica')} no puede demostrarse un ganador en una instancia por sí sola: hacen falta al menos ${fewest}.`,
  weak: (seeds) =>
    `Con ${counted(seeds, 'réplica')}, solo las diferencias grandes pueden ser significativas y los intervalos son burdos.`,
  raise: (isRace) => `Aumente \`replicates\`${isRace ? ' o `--budget`' : ''}; las corridas ya hechas se conservan.`,
  fewInstances: (instances) =>
    `Lo hallado en ${instances} instancias vale solo para ellas. Una prueba con tan pocas como bloques tiene poca potencia y su valor p es aproximado.`,
  budgets: (least, most, instance) =>
    `Los presupuestos van de ${formatRough(least)} a ${formatRough(most)} evaluaciones por corrida en ${instance}, así que una configuración puede ir adelante solo por buscar más. Para una comparación equitativa, dé a todas el mismo valor de \`evaluations\`.`,
  times: (least, most, instance) =>
    `Las medianas del tiempo van de ${formatRough(least)} a ${formatRough(most)} segundos por corrida en ${instance}, así que una configuración puede ir adelante solo por buscar más. Ajuste su duración para que tarden más o menos lo mismo.`,
  self_reported: (algorithms) => `Las evaluaciones de ${lista(algorithms)} son las que declara el propio algoritmo.`,
  unknown: (algorithms) => `Se desconocen las evaluaciones de ${lista(algorithms)}.`,
  byTime: (percent) =>
    `No figuran en las gráficas ni en las tablas de evaluaciones hasta una meta. Al comparar con un comando, los presupuestos son iguales si las medianas del tiempo difieren a lo más ${percent}%; los tiempos dependen de la máquina y de su carga.`,
  objectives: (parameters) =>
    `Todos los costos se miden con la función objetivo de la instancia, lo que favorece a las configuraciones que buscan con ${agree(parameters.length, 'su mismo valor', 'sus mismos valores')} ${lista(parameters.map(del))}.`,
  synthetic: (instances) =>
    `${agree(instances.length, 'La instancia', 'Las instancias')} ${lista(instances)} ${agree(instances.length, 'es inventada y no dice', 'son inventadas y no dicen')} nada sobre un estado real.`,
};

export const CAUTIONS = { en, es };
