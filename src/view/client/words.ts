// The page's own words. The names of algorithms, parameters and columns are the report's.
import { formatWhole } from '../../drawing/format.js';
import { deEntre, outOf } from '../../drawing/words/grammar.js';
import type { Lang } from '../../drawing/words/lang.js';
import { MAPS } from '../../drawing/words/maps.js';
import { NAMES } from '../../drawing/words/names.js';
import { counted } from '../../model/words.js';

const en = {
  otherLanguage: 'Español',
  loading: 'Reading the folder…',
  offline: 'The server does not answer. Is deslinde view still running, and the SSH tunnel open?',
  progress: 'Progress',
  states: { running: 'Running', finished: 'Finished', failed: 'Finished with failures', stopped: 'Stopped' },
  done: (done: number, trials: number) => `${outOf(done, trials)} trials done`,
  failed: (failed: number) => `${formatWhole(failed)} failed`,
  timeLeft: (time: string) => `about ${time} left`,
  toContinue: 'To continue:',
  toRetry: 'To try the failed trials again:',
  failures: 'Why trials failed',
  trialCount: (count: number) => counted(count, 'trial'),

  answer: 'Answer',
  answerSoFar: 'Answer so far',
  analysing: 'Analysing the trials…',
  answerLags: (trials: number) => `From ${counted(trials, 'trial')}. It is updated from time to time.`,

  trials: 'Trials',
  noTrials: 'No trial has ended yet. They will appear here as they do.',
  shown: (shown: number, all: number) => `${outOf(shown, all)} shown`,
  howToRead:
    'Each line is a trial, from its settings on the left to its results on the right. Drag along an axis to filter, or press its name.',
  settings: 'Settings',
  results: 'Results',
  addFilter: 'Filter by…',
  add: 'Add filter',
  clearFilters: 'Clear filters',
  removeFilter: (name: string) => `Remove the filter on ${name}`,
  from: 'from',
  to: 'to',
  chooseColumns: 'Axes and columns',
  none: 'none',
  statuses: { in_range: 'in range', out_of_range: 'out of range', failed: 'failed' },
  columns: {
    status: 'outcome',
    replicate: 'replicate',
    evaluations_budget: 'budget',
    reference_objective: 'cost',
    out_of_range: 'districts out of range',
    max_deviation: 'largest deviation',
    c1: 'ΣC1',
    c2: 'ΣC2',
    objective: 'own objective f',
    fractions: 'fractions',
    exceptions: 'exceptions',
    evaluations: 'evaluations spent',
    seconds: 'seconds',
  },
  trial: 'trial',
  error: 'error',
  noMatch: 'No trial passes these filters.',
  rows: (first: number, last: number, all: number) => `${formatWhole(first)}–${outOf(last, all)}`,
  previous: 'Previous',
  next: 'Next',
  tableHelp:
    'Choose a row to see its plan. ΣC1 measures population imbalance, and ΣC2 lack of compactness. The cost combines them in the same way for all trials of an instance. Lower is better.',
  compare: 'Compare',

  chosen: 'Chosen trial',
  chooseOne: 'Choose a row of the table, or a line, to see how that trial converged and the plan that it found.',
  replicate: (replicate: number) => `replicate ${replicate}`,
  seed: 'seed',
  itFailed: 'This trial failed, so it has no plan.',
  noTrace: 'This trial recorded no convergence: it ran a command, or had nothing to search.',
  drawing: 'Drawing the plan…',
  replaying: (time: string) =>
    `This plan was not kept, so the trial is being run again. It took ${time} the first time.`,
  retry: 'Try again',
  beside: 'Compare with',
  nothing: 'nothing',
  bestTrial: 'the best trial on this instance',
  otherTrial: 'For any other trial, press Compare in its row.',
  download: 'Download the plan (CSV)',
  origins: {
    kept: 'kept in the folder',
    replayed: 'replayed: its figures match the record',
    differs: 'replayed, but its figures differ from the record: see deslinde replay',
    reference: 'reference plan',
  },
  noOutlines: 'This instance is a dual graph. It has no outlines, so there is no map.',
  mapHelp:
    'Point at a district for its figures, or press its number in the table to find it. Scroll or press + and − to zoom; drag or use the arrow keys to move.',
  band: (percent: number) => `The green band is the allowed range, ±${percent}% of the mean population.`,
  shadeMoved: (moved: string) => `Mark with dots what is in another district: ${moved}`,
  moved: (moved: string) => `In another district: ${moved}`,
  ownObjective: 'The own objective f is what the trial minimised, with its own settings.',
  municipalCounts:
    'A fraction is a part of a municipality that shares its district. An exception is a municipality that could have whole districts, and shares one.',
  zoomTo: 'Zoom to this district',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  zoomReset: 'Show the whole state',
};

const es: typeof en = {
  otherLanguage: 'English',
  loading: 'Leyendo la carpeta…',
  offline: 'El servidor no responde. ¿Siguen abiertos deslinde view y el túnel SSH?',
  progress: 'Avance',
  states: { running: 'En curso', finished: 'Terminado', failed: 'Terminado con fallas', stopped: 'Detenido' },
  done: (done, trials) => `${deEntre(done, trials)} corridas hechas`,
  failed: (failed) => counted(failed, 'fallida'),
  timeLeft: (time) => `tiempo restante: cerca de ${time}`,
  toContinue: 'Para continuar:',
  toRetry: 'Para reintentar las corridas fallidas:',
  failures: 'Causas de las fallas',
  trialCount: (count) => counted(count, 'corrida'),

  answer: 'Respuesta',
  answerSoFar: 'Respuesta hasta ahora',
  analysing: 'Analizando las corridas…',
  answerLags: (trials) => `Con ${counted(trials, 'corrida')}. Se actualiza cada cierto tiempo.`,

  trials: 'Corridas',
  noTrials: 'Aún no termina ninguna corrida. Aparecerán aquí conforme terminen.',
  shown: (shown, all) => `${deEntre(shown, all)} a la vista`,
  howToRead:
    'Cada línea es una corrida: a la izquierda sus ajustes, a la derecha sus resultados. Para filtrar, arrastre sobre un eje o pulse su nombre.',
  settings: 'Ajustes',
  results: 'Resultados',
  addFilter: 'Filtrar por…',
  add: 'Agregar filtro',
  clearFilters: 'Quitar los filtros',
  removeFilter: (name) => `Quitar el filtro de ${name}`,
  from: 'de',
  to: 'a',
  chooseColumns: 'Ejes y columnas',
  none: 'sin valor',
  statuses: { in_range: 'en rango', out_of_range: 'fuera de rango', failed: 'fallida' },
  columns: {
    status: 'resultado',
    replicate: 'réplica',
    evaluations_budget: 'presupuesto',
    reference_objective: 'costo',
    out_of_range: 'distritos fuera de rango',
    max_deviation: 'mayor desviación',
    c1: 'ΣC1',
    c2: 'ΣC2',
    objective: 'objetivo propio f',
    fractions: 'fracciones',
    exceptions: 'excepciones',
    evaluations: 'evaluaciones hechas',
    seconds: 'segundos',
  },
  trial: 'corrida',
  error: 'mensaje',
  noMatch: 'Ninguna corrida pasa estos filtros.',
  rows: (first, last, all) => `${formatWhole(first)}–${deEntre(last, all)}`,
  previous: 'Anteriores',
  next: 'Siguientes',
  tableHelp:
    'Elija un renglón para ver su escenario. ΣC1 mide el desequilibrio poblacional, y ΣC2 la falta de compacidad. El costo los combina igual en todas las corridas de una instancia. Menos es mejor.',
  compare: 'Comparar',

  chosen: 'Corrida elegida',
  chooseOne: 'Elija un renglón de la tabla, o una línea, para ver cómo convergió esa corrida y el escenario que halló.',
  replicate: (replicate) => `réplica ${replicate}`,
  seed: 'semilla',
  itFailed: 'Esta corrida falló, así que no tiene escenario.',
  noTrace: 'Esta corrida no registró su convergencia: ejecutó un comando, o no tenía nada que buscar.',
  drawing: 'Dibujando el escenario…',
  replaying: (time) =>
    `Este escenario no se guardó, así que la corrida se está repitiendo. La primera vez tardó ${time}.`,
  retry: 'Reintentar',
  beside: 'Comparar con',
  nothing: 'nada',
  bestTrial: 'la mejor corrida de esta instancia',
  otherTrial: 'Para cualquier otra corrida, pulse Comparar en su renglón.',
  download: 'Descargar el escenario (CSV)',
  origins: {
    kept: 'guardado en la carpeta',
    replayed: 'repetido: sus cifras coinciden con las registradas',
    differs: 'repetido, pero sus cifras difieren de las registradas: vea deslinde replay',
    reference: 'escenario de referencia',
  },
  noOutlines: 'Esta instancia es una gráfica dual. No tiene contornos, así que no hay mapa.',
  mapHelp:
    'Señale un distrito para ver sus cifras, o pulse su número en la tabla para ubicarlo. Acerque con la rueda o con + y −; mueva arrastrando o con las flechas.',
  band: (percent) => `La franja verde es el rango permitido, ±${percent}% de la población media.`,
  shadeMoved: (moved) => `Marcar con puntos lo que cambia de distrito: ${moved}`,
  moved: (moved) => `Cambian de distrito: ${moved}`,
  ownObjective: 'El objetivo propio f es lo que minimizó la corrida, con sus propios ajustes.',
  municipalCounts:
    'Una fracción es una parte de un municipio que comparte su distrito. Una excepción es un municipio que podría tener distritos enteros, y comparte uno.',
  zoomTo: 'Acercar a este distrito',
  zoomIn: 'Acercar',
  zoomOut: 'Alejar',
  zoomReset: 'Ver todo el estado',
};

export function pageWords(lang: Lang) {
  return { lang, ...{ en, es }[lang], names: NAMES[lang], maps: MAPS[lang] };
}

export type PageWords = ReturnType<typeof pageWords>;

/** Gives "40 s", "12 min" or "3.5 h", which read the same in both languages. */
export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? Number(seconds.toPrecision(2)) : Math.round(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
