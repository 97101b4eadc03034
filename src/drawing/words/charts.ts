import { counted } from '../../model/words.js';
import { agree, al, deEntre, del, el, inWords, lista, outOf } from './grammar.js';

/** The source of a chart's target cost: a margin in percent above the lowest cost, the user, or the trials' median. */
export type TargetOrigin = number | 'given' | 'median';

const en = {
  cost: 'cost (reference objective)',
  evaluations: 'evaluations',
  pooled: (factors: string[]) => `pooled over ${inWords(factors)}`,
  outOfRange: (count: number, all: number) => `${count}/${all} out of range`,
  out: (count: number, all: number) => `${count}/${all} out`,
  instances: (count: number) => counted(count, 'instance'),
  someConfigurations: (shown: number, all: number) =>
    `Drawn: ${outOf(shown, all)} configurations, each algorithm's best and others spread through the ranking.`,
  typologyMark: "* Breaks only the instance's typology, so a search may be unable to reach it.",
  favours: (parameters: string[]) => `Cost favours the instance's own ${inWords(parameters)}, so this is no verdict.`,
  unequalBudgets: 'The budgets differ, so this is no fair contest.',

  frontTitle: 'What each division buys',
  frontContext: 'plans that no other found beats in exceptions, fractions and f at once',
  exceptions: 'exceptions',
  fractions: 'fractions',

  boxTitle: (factor: string) => `Cost by ${factor}`,
  boxCaption: (subjects: string[], pooling: string) =>
    `The finished trials of ${inWords(subjects)}${pooling && `, ${pooling}`}.`,
  atBest: 'each at its best configuration',
  someValues: (shown: number, all: number) => `Only ${shown} of the ${all} values are drawn.`,

  heatTitle: (factors: string[]) => `Median cost by ${inWords(factors)}`,
  darker: 'darker is lower',
  heatCaption: (algorithm: string, pooling: string) =>
    `The median of the finished trials of ${algorithm}${pooling && `, ${pooling}`}, and how many are out of range.`,
  someCells: (shown: string, all: string) => `Only ${shown} of the ${all} values are drawn.`,

  rangeTitle: 'Trials out of range against a',
  wilson: "with Wilson's 95% intervals",
  rangeAxis: 'trials out of range',
  rangeCaption: (algorithm: string) => `The share of the finished trials of ${algorithm} with a district out of range.`,
  somePoints: (shown: number, all: number) => `Only ${shown} of the ${all} points are drawn: the table has them all.`,

  convergenceTitle: 'Convergence',
  quartiles: 'median and quartiles over the seeds',
  thisTrial: 'this trial',
  itsConfiguration: (seeds: number) => `its configuration: median and quartiles of ${seeds} seeds`,
  convergenceCaption: 'The cost of the plan that a trial would have returned by then, in range or not.',
  offScale: 'The high costs of the start are off the scale.',

  timeTitle: 'Cost against time',
  seconds: 'seconds a trial',
  timeCaption:
    'A mark for each configuration, of its finished trials, in range or not. Lower and further left is better.',

  targetTitle: 'Trials that reach the target',
  targetCost: (cost: string) => `in range, cost at most ${cost}`,
  shareOfTrials: 'share of trials',
  targetCaption: (origin: TargetOrigin) =>
    `The share of trials that have had a plan in range at or below the target, which is ${
      origin === 'given'
        ? 'as given'
        : origin === 'median'
          ? "the median of this instance's trials in range"
          : `${origin}% above the lowest cost in range`
    }. A failed trial never has.`,

  ecdfTitle: 'Targets reached (ECDF)',
  ecdfAxis: 'share of targets reached',
  ecdfCaption: (percents: string[]) =>
    `The share of all pairs of a trial and a target that are reached in range within so many evaluations. The targets lie ${inWords(percents, 9)}% above each instance's lowest known cost, and every instance weighs the same.`,

  ranksTitle: 'Critical-difference diagram',
  meanRank: 'mean rank',
  firstIsBest: 'rank 1 is best',
  criticalDifference: (size: string) => `CD = ${size}`,
  ranksCaption: (instances: number) =>
    `Mean ranks over ${counted(instances, 'instance')}. A thick bar joins configurations that are within the critical difference (CD) of Nemenyi's test at 5%, and so are not shown to differ.`,

  gapTitle: (reference: string) => `Gap to ${reference}`,
  gapAxis: 'median cost over the reference',
  gapCaption: (reference: string) =>
    `The median cost of each algorithm's trials in range, as a share above that of ${reference}. Left of the line is better. An algorithm with no trial in range has no mark.`,
  someInstances: (shown: number, all: number) => `Only ${outOf(shown, all)} instances are drawn.`,
};

const es: typeof en = {
  cost: 'costo (objetivo de referencia)',
  evaluations: 'evaluaciones',
  pooled: (factors) => `con todos los valores de ${lista(factors)}`,
  outOfRange: (count, all) => `${count}/${all} fuera de rango`,
  out: (count, all) => `${count}/${all} fuera`,
  instances: (count) => counted(count, 'instancia'),
  someConfigurations: (shown, all) =>
    `Se ${agree(shown, 'muestra', 'muestran')} ${deEntre(shown, all)} configuraciones: la mejor de cada algoritmo y otras repartidas a lo largo de la clasificación.`,
  favours: (parameters) =>
    `El costo favorece lo que la instancia fija para ${lista(parameters.map(el))}, así que esto no es un veredicto.`,
  typologyMark:
    '* Solo incumple la tipología de la instancia, por lo que puede quedar fuera del alcance de la búsqueda.',
  unequalBudgets: 'Los presupuestos difieren, así que la comparación no es equitativa.',

  frontTitle: 'Lo que se gana con cada división',
  frontContext: 'escenarios no superados a la vez en excepciones, fracciones y f',
  exceptions: 'excepciones',
  fractions: 'fracciones',

  boxTitle: (factor) => `Costo según ${factor}`,
  boxCaption: (subjects, pooling) => `Corridas terminadas ${lista(subjects.map(del))}${pooling && `, ${pooling}`}.`,
  atBest: 'cada uno con su mejor configuración',
  someValues: (shown, all) => `Solo se muestran ${shown} de los ${all} valores.`,

  heatTitle: (factors) => `Mediana del costo según ${lista(factors)}`,
  darker: 'más oscuro es menor',
  heatCaption: (algorithm, pooling) =>
    `Mediana de las corridas terminadas ${del(algorithm)}${pooling && `, ${pooling}`}, y cuántas quedan fuera de rango.`,
  someCells: (shown, all) => `Solo se muestran ${shown} de los ${all} valores.`,

  rangeTitle: 'Corridas fuera de rango según el exponente a',
  wilson: 'con intervalos de Wilson al 95%',
  rangeAxis: 'corridas fuera de rango',
  rangeCaption: (algorithm) =>
    `Proporción de las corridas terminadas ${del(algorithm)} con algún distrito fuera de rango.`,
  somePoints: (shown, all) => `Solo se muestran ${shown} de los ${all} puntos: la tabla los tiene todos.`,

  convergenceTitle: 'Convergencia',
  quartiles: 'mediana y cuartiles entre semillas',
  thisTrial: 'esta corrida',
  itsConfiguration: (seeds) => `su configuración: mediana y cuartiles de ${seeds} semillas`,
  convergenceCaption: 'Costo del escenario que una corrida habría entregado hasta ese momento, esté o no en rango.',
  offScale: 'Los costos altos del inicio quedan fuera de la escala.',

  timeTitle: 'Costo según el tiempo',
  seconds: 'segundos por corrida',
  timeCaption:
    'Una marca por configuración, con sus corridas terminadas, estén o no en rango. Más abajo y a la izquierda es mejor.',

  targetTitle: 'Corridas que alcanzan la meta',
  targetCost: (cost) => `en rango y con costo de a lo más ${cost}`,
  shareOfTrials: 'proporción de corridas',
  targetCaption: (origin) =>
    `Proporción de corridas que ya han tenido un escenario en rango con costo no mayor que la meta, que ${
      origin === 'given'
        ? 'es la indicada'
        : origin === 'median'
          ? 'es la mediana de las corridas en rango de esta instancia'
          : `está ${origin}% por encima del menor costo en rango`
    }. Una corrida fallida nunca la alcanza.`,

  ecdfTitle: 'Metas alcanzadas (distribución empírica)',
  ecdfAxis: 'proporción de metas alcanzadas',
  ecdfCaption: (percents) =>
    `Proporción de los pares de corrida y meta que se alcanzan, en rango, con ese número de evaluaciones. Las metas están ${lista(percents, 9)}% por encima del menor costo conocido de cada instancia, y todas las instancias pesan lo mismo.`,

  ranksTitle: 'Diagrama de diferencia crítica',
  meanRank: 'posición media',
  firstIsBest: 'la posición 1 es la mejor',
  criticalDifference: (size) => `DC = ${size}`,
  ranksCaption: (instances) =>
    `Posiciones medias en ${counted(instances, 'instancia')}. Una barra gruesa une las configuraciones que distan menos que la diferencia crítica (DC) de la prueba de Nemenyi al 5%: no se demuestra que difieran.`,

  gapTitle: (reference) => `Brecha respecto ${al(reference)}`,
  gapAxis: 'mediana del costo sobre la referencia',
  gapCaption: (reference) =>
    `Porcentaje en que la mediana del costo de las corridas en rango de cada algoritmo excede el costo ${del(reference)}. A la izquierda de la línea es mejor. Un algoritmo sin corridas en rango no tiene marca.`,
  someInstances: (shown, all) => `Solo se muestran ${deEntre(shown, all)} instancias.`,
};

export const CHARTS = { en, es };
