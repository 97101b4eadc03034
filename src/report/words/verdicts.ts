// The outcome of a contest. `scope` opens the sentence, and `byRange` says that trials out of range are what is judged.
import { MAX_REPLICATES } from '../../analysis/winner.js';
import { formatPStatement, formatRough, formatWhole } from '../../drawing/format.js';
import { agree, deEntre, el, inWords, joined, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

/** Some rivals: their names, or only their number where the names would take too long. */
export type Rivals = string[] | number;

type Wins = { name: string; instances: string[] }[];

const MAX_INSTANCES_NAMED = 3;

const others = (rivals: Rivals, and = 'and'): string =>
  typeof rivals === 'number' ? counted(rivals, 'other') : joined(rivals, and);
const otras = (rivals: Rivals, and?: string): string => {
  if (typeof rivals === 'number') return rivals === 1 ? 'otra opción' : `otras ${formatWhole(rivals)} opciones`;
  return and ? joined(rivals.map(el), and) : lista(rivals.map(el));
};
const where = (instances: string[], list: typeof inWords): string =>
  instances.length > MAX_INSTANCES_NAMED ? '' : ` (${list(instances)})`;
const better = (byRange: boolean): string =>
  byRange ? 'leaves significantly fewer trials out of range' : 'is significantly better';
const mejor = (byRange: boolean): string =>
  byRange ? 'deja significativamente menos corridas fuera de rango' : 'es significativamente mejor';

const en = {
  on: (instance: string) => `On ${instance},`,
  over: (instances: number) => `Over the ${instances} instances,`,
  in: (algorithm: string) => `In ${algorithm},`,
  here: 'Here,',
  winner: (scope: string, leader: string, beaten: Rivals, p: number, byRange: boolean) =>
    `${scope} the winner is ${leader}: it ${better(byRange)} than ${typeof beaten === 'number' ? 'every other' : others(beaten)} (${formatPStatement(p)}).`,
  allTie: (scope: string) => `${scope} there is no winner: all tie.`,
  tie: (scope: string, leader: string, tied: Rivals, beaten: Rivals) =>
    `${scope} ${leader} ties for first place with ${others(tied)}. They are significantly better than ${others(beaten)}.`,
  unequalBudgets: (scope: string, leader: string, least: number, most: number) =>
    `${scope} there is no winner, because the budgets differ (from ${formatRough(least)} to ${formatRough(most)} evaluations a trial); ${leader} ranks first.`,
  unequalTimes: (scope: string, leader: string, least: number, most: number) =>
    `${scope} there is no winner, because the times differ (from ${formatRough(least)} to ${formatRough(most)} seconds a trial); ${leader} ranks first.`,
  notJudged: (scope: string) => `${scope} cost cannot rank configurations that search under different objectives.`,
  split: (scope: string) => `${scope} there is no winner: the answer depends on the instance.`,
  open: (scope: string, leader: string, unbeaten: Rivals) =>
    `${scope} there is no winner: ${leader} ranks first, but is not shown to be better than ${others(unbeaten, 'or')}.`,
  partly: (scope: string, leader: string, beaten: Rivals, unbeaten: Rivals, byRange: boolean) =>
    typeof beaten === 'number' && typeof unbeaten === 'number'
      ? `${scope} ${leader} leads: it ${better(byRange)} than ${formatWhole(beaten)} of the ${others(beaten + unbeaten)}.`
      : `${scope} ${leader} leads: it ${better(byRange)} than ${others(beaten)}, but is not shown to beat ${others(unbeaten, 'or')}.`,
  more: (replicates: number) =>
    `About ${counted(replicates, 'more replicate')} would settle it, if the difference is as large as it looks.`,
  tooClose: `Its closest rival looks too close to tell apart, even with ${formatWhole(MAX_REPLICATES)} more replicates.`,
  wins: (wins: Wins, all: number) =>
    `Instance by instance, ${inWords(
      wins.map(({ name, instances }, at) =>
        at === 0
          ? `${name} wins on ${outOf(instances.length, all)}${where(instances, inWords)}`
          : `${name} on ${instances.length}${where(instances, inWords)}`,
      ),
      3,
    )}.`,
};

const es: typeof en = {
  on: (instance) => `En ${instance}`,
  over: (instances) => `En las ${instances} instancias`,
  in: (algorithm) => `En ${el(algorithm)}`,
  here: 'Aquí',
  winner: (scope, leader, beaten, p, byRange) =>
    `${scope} gana ${el(leader)}: ${mejor(byRange)} que ${typeof beaten === 'number' ? 'cualquier otra opción' : otras(beaten)} (${formatPStatement(p)}).`,
  allTie: (scope) => `${scope} no hay ganador: todas las opciones empatan.`,
  tie: (scope, leader, tied, beaten) =>
    `${scope} ${el(leader)} empata en el primer lugar con ${otras(tied)}. Son significativamente mejores que ${otras(beaten)}.`,
  unequalBudgets: (scope, leader, least, most) =>
    `${scope} no hay ganador, porque los presupuestos difieren (de ${formatRough(least)} a ${formatRough(most)} evaluaciones por corrida); queda en primer lugar ${el(leader)}.`,
  unequalTimes: (scope, leader, least, most) =>
    `${scope} no hay ganador, porque los tiempos difieren (de ${formatRough(least)} a ${formatRough(most)} segundos por corrida); queda en primer lugar ${el(leader)}.`,
  notJudged: (scope) =>
    `${scope} el costo no puede ordenar configuraciones que buscan con distintas funciones objetivo.`,
  split: (scope) => `${scope} no hay ganador: la respuesta depende de la instancia.`,
  open: (scope, leader, unbeaten) =>
    `${scope} no hay ganador: ${el(leader)} queda en primer lugar, pero no se demuestra que sea mejor que ${otras(unbeaten, 'ni')}.`,
  partly: (scope, leader, beaten, unbeaten, byRange) =>
    typeof beaten === 'number' && typeof unbeaten === 'number'
      ? `${scope} encabeza ${el(leader)}: ${mejor(byRange)} que ${formatWhole(beaten)} de las ${otras(beaten + unbeaten)}.`
      : `${scope} encabeza ${el(leader)}: ${mejor(byRange)} que ${otras(beaten)}, pero no se demuestra mejor que ${otras(unbeaten, 'ni')}.`,
  more: (replicates) =>
    `${agree(replicates, 'Bastaría', 'Bastarían')} alrededor de ${counted(replicates, 'réplica')} más para decidirlo, si la diferencia es tan grande como parece.`,
  tooClose: `La opción más cercana parece indistinguible, aun con ${formatWhole(MAX_REPLICATES)} réplicas más.`,
  wins: (wins, all) =>
    `Instancia por instancia, ${lista(
      wins.map(({ name, instances }, at) =>
        at === 0
          ? `${el(name)} gana en ${deEntre(instances.length, all)}${where(instances, lista)}`
          : `${el(name)} en ${instances.length}${where(instances, lista)}`,
      ),
      3,
    )}.`,
};

export const VERDICTS = { en, es };
