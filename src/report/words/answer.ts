// The sentences, captions and axes of the answer. Names come ready to read, and lists are already as short as they must
// be.
import { formatRough, formatWhole } from '../../drawing/format.js';
import { agree, deEntre, el, inWords, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

/** Trials out of range in one row of the table, or in several together. */
export interface Strays {
  name: string;
  outOfRange: number;
  finished: number;
}

/** The values of a that the document's choice beats, and the algorithms in which it does. */
export interface Beaten {
  values: string[];
  within: string[];
}

/** A configuration, its cost in words, and the budget that it took. */
export interface CostAtBudget {
  name: string;
  cost: string;
  budget: string;
}

export interface Change {
  from: string;
  to: string;
}

const inAlgorithms = (names: string[]): string => (names.length > 0 ? ` in ${inWords(names)}` : '');
const enAlgoritmos = (names: string[]): string => (names.length > 0 ? ` en ${lista(names.map(el))}` : '');
type Unit = 'evaluations' | 'seconds';

/** Seven digits are hard to read in a sentence, so amounts that all reach a million are given in millions. */
function figuresOf(values: number[]): { figures: string[]; areMillions: boolean } {
  const areMillions = values.every((value) => value >= 1e6);
  return { figures: values.map((value) => formatRough(areMillions ? value / 1e6 : value)), areMillions };
}

const en = {
  title: 'The answer',
  noTrial: 'No trial has finished.',
  tooFew: 'The trials so far allow no comparison.',
  seeTable: 'The verdicts differ from one algorithm to another: see the table of verdicts.',
  firstRow: "the table's first row",

  holds: "The document's choice, a = 2, holds",
  holdsForLackOfTrials:
    "The document's choice, a = 2, holds only for lack of evidence: there are too few trials to test it.",
  noneBetter: 'no other value is significantly better',
  beats: (groups: Beaten[]) =>
    `it beats ${groups.map(({ values, within }) => `a = ${inWords(values)}${inAlgorithms(within)}`).join(', and ')}`,
  beatsSome: 'it beats some other values',
  holdsAnd: (holds: string, noneBetter: string, beats: string | undefined) =>
    `${holds}: ${noneBetter}, ${beats ? `and ${beats}` : 'nor shown to be worse'}.`,
  neverOut: (parameter: string) => `No trial is out of range at any ${parameter}, so these results favour no value.`,
  beatenBy: (groups: Beaten[]) =>
    `The document's choice, a = 2, does not hold: ${groups.map(({ values, within }) => `a = ${inWords(values)} leaves significantly fewer trials out of range${inAlgorithms(within)}`).join(', and ')}.`,
  beatenSomewhere: "The document's choice, a = 2, does not hold in every algorithm.",
  dependsOnInstance: (within: string[]) => `Whether a = 2 holds${inAlgorithms(within)} depends on the instance.`,
  holdsIn: (within: string[], beats: string | undefined) =>
    `a = 2 holds${inAlgorithms(within)}${beats ? `: ${beats}` : ''}.`,
  untested: (within: string[]) => `The document's choice, a = 2, could not be tested${inAlgorithms(within)}.`,
  alwaysInRange: (finished: number) => `With a = 2, none of ${counted(finished, 'trial')} is out of range.`,
  atSettings: (algorithm: string, settings: string) => `${algorithm} at ${settings}`,
  noGuarantee: (safeSettings: string | undefined, strays: Strays[], instances: string) =>
    `${safeSettings ? `It keeps every trial in range at ${safeSettings}, but is` : 'But a = 2 is'} no guarantee: it still leaves ${inWords(strays.map(({ name, outOfRange, finished }, at) => `${outOf(outOfRange, finished)}${at === 0 ? ' trials out of range' : ''}${name && ` with ${name}`}`))}, on ${instances}.`,
  most: ({ name, outOfRange, finished }: Strays) => `The worst case is ${name}: ${outOf(outOfRange, finished)}.`,
  instances: (names: string[], most: number) =>
    names.length > most ? counted(names.length, 'instance') : inWords(names),
  weights: new Map([
    [0.5, 'document'],
    [1, 'INE'],
  ]),

  /** Gives "1 second", or "2.4, 7.2 and 14.4 million evaluations". */
  amounts(values: number[], unit: Unit): string {
    const { figures, areMillions } = figuresOf(values);
    return `${inWords(figures)} ${areMillions ? `million ${unit}` : String(figures) === '1' ? unit.slice(0, -1) : unit}`;
  },
  aboveBest: (gap: string) => `${gap} above the best plan found`,
  lowestCost: ({ name, cost, budget }: CostAtBudget) =>
    `The lowest median cost, ${cost}, takes ${budget}, with ${name}.`,
  smallestBudget: ({ name, cost, budget }: CostAtBudget) =>
    `The smallest budget, ${budget} with ${name}, gives ${cost}.`,
  smallestIsLowest: ({ name, cost, budget }: CostAtBudget) =>
    `The lowest median cost, ${cost}, comes with the smallest budget: ${budget}, with ${name}.`,
  mostOfGain: (name: string, gain: number, budget: number) =>
    `With ${name}, ${gain}% of the gain takes ${budget}% of the budget.`,
  noContest: 'The budgets differ, so none is called a winner.',

  cannotJudge: (parameters: string[]) =>
    `Cost cannot judge ${inWords(parameters)}, because it favours the instance's own ${agree(parameters.length, 'value', 'values')}.`,
  trades: (setting: Change, deviation: Change, compactness: Change) =>
    `From ${setting.from} to ${setting.to}, the largest deviation goes from ${deviation.from} to ${deviation.to}, and a district's C2 from ${compactness.from} to ${compactness.to}.`,
  within: (algorithm: string, sentence: string) => `In ${algorithm}: ${sentence}`,
  single: (name: string, instances: number, outOfRange: number, finished: number) =>
    `Over ${counted(instances, 'instance')}, ${name} leaves ${outOf(outOfRange, finished)} trials out of range.`,
  theConfiguration: 'the configuration',

  captions: {
    range: 'Trials out of range, over all instances',
    contest: 'Best first',
    atBest: 'Each algorithm at its best configuration',
    budget: 'Smallest budget first',
    front: 'Configurations with a lower cost than any smaller budget',
    tradeOff: 'Lower is better in each column',
    single: 'Results by instance',
    race: 'Best first, by mean rank in the race',
    search: 'On fresh seeds',
    some: (shown: number, all: number) => `${formatWhole(shown)} of ${formatWhole(all)} rows`,
  },
  columns: { cost: 'median cost', gap: 'cost above best plan', verdict: 'verdict', role: 'role' },
  marks: { best: 'leads', tied: 'not shown worse', worse: 'worse' },
  charts: {
    rangeTitle: (parameter: string) => `Trials out of range, by ${parameter}`,
    rangeAxis: 'share of trials',
    costTitle: 'Cost: lower is better',
    costContext: 'Dot: median trial. Bar: middle half of the trials',
    cost: 'cost',
    gap: 'cost above the best plan found',
    budgetTitle: (unit: Unit) => `Cost against ${unit}`,
    budgetContext: 'A point is one configuration. Lower is better',
    budgetAxis: (unit: Unit) => `${unit} in a trial`,
    tradeOffTitle: 'Population balance against compactness',
    tradeOffContext: 'Lower is better on both axes',
  },
};

const es: typeof en = {
  title: 'La respuesta',
  noTrial: 'Ninguna corrida ha terminado.',
  tooFew: 'Las corridas hechas no permiten comparar.',
  seeTable: 'El veredicto cambia de un algoritmo a otro: vea la tabla de veredictos.',
  firstRow: 'la primera fila',

  holds: 'La elección del documento, a = 2, se sostiene',
  holdsForLackOfTrials:
    'La elección del documento, a = 2, se sostiene solo por falta de evidencia: hay muy pocas corridas para ponerla a prueba.',
  noneBetter: 'ningún otro valor es significativamente mejor',
  beats: (groups) =>
    `es mejor que ${groups.map(({ values, within }) => `a = ${lista(values)}${enAlgoritmos(within)}`).join(', y que ')}`,
  beatsSome: 'es mejor que algunos otros',
  holdsAnd: (holds, noneBetter, beats) => `${holds}: ${noneBetter}, ${beats ? `y ${beats}` : 'ni se demuestra peor'}.`,
  neverOut: (parameter) =>
    `Ninguna corrida queda fuera de rango con ningún valor de ${el(parameter)}, así que estos resultados no favorecen a ninguno.`,
  beatenBy: (groups) =>
    `La elección del documento, a = 2, no se sostiene: ${groups.map(({ values, within }) => `a = ${lista(values)} deja significativamente menos corridas fuera de rango${enAlgoritmos(within)}`).join(', y ')}.`,
  beatenSomewhere: 'La elección del documento, a = 2, no se sostiene en todos los algoritmos.',
  dependsOnInstance: (within) => `Que a = 2 se sostenga${enAlgoritmos(within)} depende de la instancia.`,
  holdsIn: (within, beats) => `a = 2 se sostiene${enAlgoritmos(within)}${beats ? `: ${beats}` : ''}.`,
  untested: (within) => `La elección del documento, a = 2, no pudo ponerse a prueba${enAlgoritmos(within)}.`,
  alwaysInRange: (finished) => `Con a = 2 quedan fuera de rango 0 de ${counted(finished, 'corrida')}.`,
  atSettings: (algorithm, settings) => `${algorithm} con ${settings}`,
  noGuarantee: (safeSettings, strays, instances) =>
    `${safeSettings ? `Mantiene todo en rango con ${safeSettings}, pero` : 'Pero a = 2'} no es garantía: aún deja fuera de rango ${lista(strays.map(({ name, outOfRange, finished }, at) => `${deEntre(outOfRange, finished)}${at === 0 ? ' corridas' : ''}${name && ` con ${el(name)}`}`))}, en ${instances}.`,
  most: ({ name, outOfRange, finished }) => `El peor caso es ${el(name)}: ${deEntre(outOfRange, finished)}.`,
  instances: (names, most) => (names.length > most ? counted(names.length, 'instancia') : lista(names)),
  weights: new Map([
    [0.5, 'documento'],
    [1, 'INE'],
  ]),

  amounts(values, unit) {
    const { figures, areMillions } = figuresOf(values);
    const [one, many] = unit === 'seconds' ? ['segundo', 'segundos'] : ['evaluación', 'evaluaciones'];
    const isOne = String(figures) === '1';
    return `${lista(figures)} ${areMillions ? `${isOne ? 'millón' : 'millones'} de ${many}` : isOne ? one : many}`;
  },
  aboveBest: (gap) => `${gap} sobre el mejor escenario hallado`,
  lowestCost: ({ name, cost, budget }) => `La menor mediana del costo, ${cost}, requiere ${budget}, con ${el(name)}.`,
  smallestBudget: ({ name, cost, budget }) => `El menor presupuesto, ${budget} con ${el(name)}, da ${cost}.`,
  smallestIsLowest: ({ name, cost, budget }) =>
    `La menor mediana del costo, ${cost}, se obtiene con el menor presupuesto: ${budget}, con ${el(name)}.`,
  mostOfGain: (name, gain, budget) => `Con ${el(name)}, ${gain}% de la mejora requiere ${budget}% del presupuesto.`,
  noContest: 'Los presupuestos difieren, así que no se declara un ganador.',

  cannotJudge: (parameters) =>
    `El costo no puede juzgar ${lista(parameters.map(el))}, porque favorece ${agree(parameters.length, 'al valor', 'a los valores')} de la propia instancia.`,
  trades: (setting, deviation, compactness) =>
    `De ${setting.from} a ${setting.to}, la mayor desviación pasa de ${deviation.from} a ${deviation.to}, y el C2 por distrito, de ${compactness.from} a ${compactness.to}.`,
  within: (algorithm, sentence) => `En ${el(algorithm)}: ${sentence}`,
  single: (name, instances, outOfRange, finished) =>
    `En ${counted(instances, 'instancia')}, ${el(name)} deja fuera de rango ${deEntre(outOfRange, finished)} corridas.`,
  theConfiguration: 'la configuración',

  captions: {
    range: 'Corridas fuera de rango, en todas las instancias',
    contest: 'De mejor a peor',
    atBest: 'Cada algoritmo con su mejor configuración',
    budget: 'De menor a mayor presupuesto',
    front: 'Configuraciones con menor costo que todo presupuesto menor',
    tradeOff: 'En cada columna, menos es mejor',
    single: 'Resultados por instancia',
    race: 'De mejor a peor, por posición media en la carrera',
    search: 'Con semillas nuevas',
    some: (shown, all) => `${formatWhole(shown)} de ${formatWhole(all)} filas`,
  },
  columns: { cost: 'mediana del costo', gap: 'costo sobre el mejor escenario', verdict: 'veredicto', role: 'papel' },
  marks: { best: 'encabeza', tied: 'no se demuestra peor', worse: 'peor' },
  charts: {
    rangeTitle: (parameter) => `Corridas fuera de rango según ${el(parameter)}`,
    rangeAxis: 'proporción de corridas',
    costTitle: 'Costo: menos es mejor',
    costContext: 'Punto: corrida mediana. Barra: mitad central de las corridas',
    cost: 'costo',
    gap: 'costo sobre el mejor escenario hallado',
    budgetTitle: (unit) => `Costo según ${unit === 'seconds' ? 'el tiempo' : 'las evaluaciones'}`,
    budgetContext: 'Cada punto es una configuración. Menos es mejor',
    budgetAxis: (unit) => `${unit === 'seconds' ? 'segundos' : 'evaluaciones'} por corrida`,
    tradeOffTitle: 'Equilibrio poblacional frente a compacidad',
    tradeOffContext: 'En ambos ejes, menos es mejor',
  },
};

export const ANSWER = { en, es };
