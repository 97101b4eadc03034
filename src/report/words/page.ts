import { formatCost } from '../../drawing/format.js';
import { agree, deEntre, del, el, inWords, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

export interface Scope {
  trials: number;
  instances: number;
  configurations: number;
  algorithms: string[];
  factors: string[];
}

export interface BestTrial {
  cost: number;
  outOfRange: number;
  configuration: string;
  replicate: number;
  key: string;
}

const FULL_NAMES = new Map([
  ['sa', 'simulated annealing'],
  ['abc', 'the bee colony'],
  ['ine-sa', "INE's annealing"],
]);

const spelledOut = (algorithm: string): string =>
  FULL_NAMES.has(algorithm) ? `${FULL_NAMES.get(algorithm)} (${algorithm})` : algorithm;

const en = {
  title: (file: string) => `Report on ${file}`,
  scope: ({ trials, instances, configurations, algorithms, factors }: Scope) =>
    `${counted(trials, 'trial')} on ${counted(instances, 'instance')}: ${counted(configurations, 'configuration')} of ${inWords(algorithms.map(spelledOut))}${factors.length > 0 ? `, sweeping ${inWords(factors)}` : ''}`,
  sections: {
    findings: 'Other findings (exploratory)',
    limits: 'Limits',
    verdicts: 'Verdicts',
    layout: 'Your tables and figures',
    failures: 'Failures',
    tuning: 'Tuning',
    range: "The objective's parameters",
    references: 'Against the references',
    rankings: 'Rankings',
    combined: 'Combined plans',
    effort: 'Evaluations to a target',
    grid: 'The grid',
    instances: 'Instances',
    repeat: 'Repeating the run',
  },
  table: (number: number) => `Table ${number}`,
  contents: 'Details:',
  rows: (rows: number) => `Show ${counted(rows, 'row')}`,
  chartFiles: 'Chart:',
  tableFiles: 'Table:',
  otherCharts: 'Also drawn:',
  leftOut: 'Left out to keep the page small.',

  size: (sections: number, districts: number) => `${counted(sections, 'section')}, ${counted(districts, 'district')}`,
  objective: (settings: string) => `Its own objective has ${settings}.`,
  someCharts: (shown: number, all: number) => `Only ${outOf(shown, all)} charts are drawn.`,
  someInstances: (shown: number, all: number) =>
    `Only the first ${outOf(shown, all)} instances have a section; the files of the tables above have them all.`,
  narrow: '`deslinde report --instances NAME` reports on fewer instances in more detail.',
  boxes:
    'A box spans the quartiles round the median. Whiskers reach the last trial within 1.5 boxes, and some of those beyond are dots.',
  bestPlan: 'The best plan and its districts',
  mapTitle: (instance: string) => `Best plan on ${instance}`,
  mapCaption: ({ cost, outOfRange, configuration, replicate, key }: BestTrial) =>
    `The best plan of any trial: cost ${formatCost(cost)}, ${outOfRange > 0 ? `${counted(outOfRange, 'district')} out of range` : 'every district in range'}. Found by ${configuration} in replicate ${replicate} (trial ${key}).`,
  noOutlines: 'The instance has no outlines to draw.',

  ran: (version: string, file: string, node: string) =>
    `Deslinde ${version} ran ${file} on Node ${node}. With the same release and inputs, this command gives the same trials, apart from their times.`,
  placeholders: { experiment: 'experiment.yaml', data: 'DATA', out: 'again' },
  dataFolder: 'DATA is the folder that the paths of the instances start from.',
  tooLong: 'It is too long to show: manifest.json has it.',
  revision: (algorithm: string, revision: number) => `${algorithm}, revision ${revision}`,
  code: (algorithm: string, hash: string) => `${algorithm}, code ${hash}`,
  fixed: (settings: string) => `In every trial: ${settings}`,
  keys: 'Keys in the files',
  inputs: 'Inputs',
  someInputs: (shown: number) => `These are the first ${shown}: manifest.json has them all.`,
};

const es: typeof en = {
  title: (file) => `Informe de ${file}`,
  scope: ({ trials, instances, configurations, algorithms, factors }) =>
    `${counted(trials, 'corrida')} en ${counted(instances, 'instancia')}: ${counted(configurations, 'configuración', 'configuraciones')} ${lista(algorithms.map(del))}${factors.length > 0 ? `, con barrido ${lista(factors.map(del))}` : ''}`,
  sections: {
    findings: 'Otros hallazgos (exploratorios)',
    limits: 'Límites',
    verdicts: 'Veredictos',
    layout: 'Sus tablas y figuras',
    failures: 'Fallas',
    tuning: 'Ajuste de parámetros',
    range: 'Los parámetros de la función objetivo',
    references: 'Frente a las referencias',
    rankings: 'Clasificaciones',
    combined: 'Escenarios combinados',
    effort: 'Evaluaciones hasta la meta',
    grid: 'El barrido',
    instances: 'Instancias',
    repeat: 'Cómo repetir el experimento',
  },
  table: (number) => `Tabla ${number}`,
  contents: 'Detalles:',
  rows: (rows) => `Mostrar ${counted(rows, 'fila')}`,
  chartFiles: 'Gráfica:',
  tableFiles: 'Tabla:',
  otherCharts: 'Otras gráficas:',
  leftOut: 'Se omite para que la página sea ligera.',

  size: (sections, districts) => `${counted(sections, 'sección', 'secciones')}, ${counted(districts, 'distrito')}`,
  objective: (settings) => `La función objetivo de la instancia tiene ${settings}.`,
  someCharts: (shown, all) => `Solo se ${agree(shown, 'dibuja', 'dibujan')} ${deEntre(shown, all)} gráficas.`,
  someInstances: (shown, all) =>
    `Solo las primeras ${deEntre(shown, all)} instancias tienen apartado; los archivos de las tablas anteriores las tienen todas.`,
  narrow: '`deslinde report --instances NOMBRE` informa con más detalle sobre menos instancias.',
  boxes:
    'Cada caja abarca los cuartiles alrededor de la mediana. Los bigotes llegan a la última corrida a menos de 1.5 cajas, y algunas de las más alejadas son puntos.',
  bestPlan: 'El mejor escenario y sus distritos',
  mapTitle: (instance) => `Mejor escenario de ${instance}`,
  mapCaption: ({ cost, outOfRange, configuration, replicate, key }) =>
    `El mejor escenario de todas las corridas: costo de ${formatCost(cost)}, con ${outOfRange > 0 ? `${counted(outOfRange, 'distrito')} fuera de rango` : 'todos los distritos en rango'}. Lo encontró ${el(configuration)} en la réplica ${replicate} (corrida ${key}).`,
  noOutlines: 'La instancia no tiene contornos que dibujar.',

  ran: (version, file, node) =>
    `Deslinde ${version} ejecutó ${file} en Node ${node}. Con la misma versión y los mismos datos, este comando da las mismas corridas, salvo por sus tiempos.`,
  placeholders: { experiment: 'experimento.yaml', data: 'DATOS', out: 'repeticion' },
  dataFolder: 'DATOS es la carpeta de la que parten las rutas de las instancias.',
  tooLong: 'Es demasiado largo para mostrarlo: está en manifest.json.',
  revision: (algorithm, revision) => `${algorithm}, revisión ${revision}`,
  code: (algorithm, hash) => `${algorithm}, código ${hash}`,
  fixed: (settings) => `En todas las corridas: ${settings}`,
  keys: 'Claves en los archivos',
  inputs: 'Datos de entrada',
  someInputs: (shown) => `Estos son los primeros ${shown}: manifest.json los tiene todos.`,
};

export const PAGE = { en, es };
