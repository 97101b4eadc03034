import { del, el, inWords, lista } from '../../drawing/words/grammar.js';
import type { ConstraintVerdict } from '../../model/constraints.js';
import { counted } from '../../model/words.js';

const MAX_DETAILS = 5;

/** Section 1.2 of the document. */
const RESTRICCIONES = [
  'número de distritos',
  'contigüidad',
  'desviación poblacional',
  'integridad municipal',
  'tiempos de traslado',
  'distritos enteros',
  'tipología de municipios',
];

const INCUMPLIMIENTOS: Record<number, (cases: number) => string> = {
  1: () => 'El escenario no tiene el número de distritos que pide la instancia.',
  2: (cases) => `Hay ${counted(cases, 'distrito partido', 'distritos partidos')} en varias piezas.`,
  3: (cases) => `Hay ${counted(cases, 'distrito')} fuera de rango.`,
  5: (cases) =>
    `En ${counted(cases, 'caso')}, un distrito solo se une a través de municipios que no se consideran vecinos.`,
  7: (cases) => `En ${counted(cases, 'caso')} no se respetan los conjuntos territoriales o los grupos de municipios.`,
};

const en = {
  title: (instance: string) => `Plans of ${instance} compared`,
  scope: (plans: number, first: string) => `${counted(plans, 'plan')}, each against ${first}`,
  sections: { ranking: 'Ranking', maps: 'Maps', details: 'Districts and sections' },
  ranksFirst: (plans: string[]) =>
    plans.length > 1 ? `By the model, ${inWords(plans)} share first place.` : `By the model, ${plans[0]} ranks first.`,
  /** Why the plan in second place is not first. */
  behind: {
    valid: (plan: string) => `The next, ${plan}, is not valid.`,
    exceptions: (plan: string, own: string, first: string) =>
      `The next, ${plan}, has more exceptions: ${own} against ${first}.`,
    fractions: (plan: string, own: string, first: string) =>
      `The next, ${plan}, has more fractions: ${own} against ${first}.`,
    objective: (plan: string, own: string, first: string) =>
      `The next, ${plan}, has a higher f: ${own} against ${first}.`,
  },
  noneValid: 'None of the plans is valid.',
  constraint: ({ name }: ConstraintVerdict) => name,
  violations: ({ details }: ConstraintVerdict) =>
    details.slice(0, MAX_DETAILS).join(' ') +
    (details.length > MAX_DETAILS ? ` And ${details.length - MAX_DETAILS} more.` : ''),
  plans: {
    title: 'The plans, best first',
    note: (first: string) =>
      `Plans rank valid first, then by fewest exceptions, fewest fractions and lowest f. What moved is counted against ${first}, with districts matched so that the fewest sections move.`,
  },
  broken: { title: 'Violations', note: "Constraints are numbered as in INE's document." },
  districts: { title: 'The districts, matched to those of the first plan' },
  moved: { title: 'The sections that moved', note: 'Each district has the name that its own plan gives it.' },
  someMaps: (shown: number, all: number) => `Only the first ${shown} of the ${all} plans are drawn.`,
  page: 'Page:',
};

const es: typeof en = {
  title: (instance) => `Comparación de escenarios de ${instance}`,
  scope: (plans, first) => `${counted(plans, 'escenario')}, cada uno respecto ${del(first)}`,
  sections: { ranking: 'Clasificación', maps: 'Mapas', details: 'Distritos y secciones' },
  ranksFirst: (plans) =>
    `Según el modelo, ${lista(plans.map(el))} ${plans.length > 1 ? 'comparten el' : 'queda en'} primer lugar.`,
  behind: {
    valid: (plan) => `Le sigue ${el(plan)}, que no es válido.`,
    exceptions: (plan, own, first) => `Le sigue ${el(plan)}, con más excepciones: ${own} frente a ${first}.`,
    fractions: (plan, own, first) => `Le sigue ${el(plan)}, con más fracciones: ${own} frente a ${first}.`,
    objective: (plan, own, first) => `Le sigue ${el(plan)}, con mayor f: ${own} frente a ${first}.`,
  },
  noneValid: 'Ninguno de los escenarios es válido.',
  constraint: ({ constraint }) => RESTRICCIONES[constraint - 1],
  violations: ({ constraint, details }) => INCUMPLIMIENTOS[constraint](details.length),
  plans: {
    title: 'Los escenarios, de mejor a peor',
    note: (first) =>
      `Primero van los escenarios válidos; luego, los de menos excepciones, menos fracciones y menor f. C1 es el equilibrio poblacional y C2 la compacidad geométrica. Los cambios se cuentan respecto ${del(first)}, con los distritos emparejados de modo que cambien las menos secciones posibles.`,
  },
  broken: { title: 'Incumplimientos', note: 'Las restricciones se numeran como en el documento del INE.' },
  districts: { title: 'Los distritos, emparejados con los del primer escenario dado' },
  moved: {
    title: 'Las secciones que cambian de distrito',
    note: 'Cada distrito lleva el nombre que le da su escenario.',
  },
  someMaps: (shown, all) => `Solo se dibujan los primeros ${shown} de los ${all} escenarios.`,
  page: 'Página:',
};

export const COMPARE = { en, es };
