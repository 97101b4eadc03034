// These are the words of the charts of a search over ranges.
import { del } from './grammar.js';

const en = {
  entry: (algorithm: string, entry: number) => `${algorithm}, grid entry ${entry}`,
  importanceTitle: 'Which parameters mattered',
  importanceAxis: 'Share of the effect on the rank',
  importanceCaption: (algorithm: string) =>
    `How much each parameter of ${algorithm} moves the rank over the whole of its range, alone or with others, by the model of the search.`,
  unclear: 'The model does no better than chance, so do not rely on it.',
  curveTitle: (parameter: string) => `Rank against ${parameter}`,
  curveAxis: 'Share of trials that do better',
  curveCaption: (parameter: string) =>
    `Each dot is a sampled configuration, and lower is better. In blue, what the model expects of ${parameter} with the other parameters at their best. The diamond is the best value.`,
};

const es: typeof en = {
  entry: (algorithm, entry) => `${algorithm}, entrada ${entry} del barrido`,
  importanceTitle: 'Qué parámetros importaron',
  importanceAxis: 'Proporción del efecto en la posición',
  importanceCaption: (algorithm) =>
    `Cuánto mueve la posición cada parámetro ${del(algorithm)} en todo su intervalo, solo o con otros, según el modelo de la búsqueda.`,
  unclear: 'El modelo no acierta más que el azar, así que no es de fiar.',
  curveTitle: (parameter) => `Posición según ${parameter}`,
  curveAxis: 'Proporción de corridas mejores',
  curveCaption: (parameter) =>
    `Cada punto es una configuración muestreada; más abajo es mejor. En azul, lo que el modelo espera ${del(parameter)} con los demás parámetros en su mejor valor. El rombo es el mejor valor.`,
};

export const TUNING_CHARTS = { en, es };
