// The outcome of a contest. `scope` opens the sentence, and `byRange` says that trials out of range are what is judged.
import { MAX_REPLICATES } from '../../analysis/winner.js';
import { formatPStatement, formatRough, formatWhole } from '../../drawing/format.js';
import { agree, deEntre, el, inWords, joined, lista, outOf } from '../../drawing/words/grammar.js';
import { counted } from '../../model/words.js';

const MAX_NAMED = 3;

const some = (names: string[], many: string): string => (names.length > MAX_NAMED ? many : inWords(names));
const algunas = (names: string[], many: string): string => (names.length > MAX_NAMED ? many : lista(names.map(el)));
const where = (instances: string[], list: typeof inWords): string =>
  instances.length > MAX_NAMED ? '' : ` (${list(instances)})`;
const isAll = (wins: { instances: string[] }[], all: number): boolean =>
  wins.flatMap(({ instances }) => instances).length === all;

const en = {
  on: (instance: string) => `On ${instance},`,
  over: (instances: number) => `Over the ${instances} instances,`,
  winner: (scope: string, leader: string, beaten: string[], p: number, byRange: boolean) =>
    `${scope} the winner is ${leader}: it ${byRange ? 'leaves significantly fewer trials out of range' : 'is significantly better'} than ${some(beaten, `all ${formatWhole(beaten.length)} others`)} (${formatPStatement(p)}).`,
  allTie: (scope: string) => `${scope} there is no winner: all tie.`,
  tie: (scope: string, tied: string[]) =>
    `${scope} there is no winner: ${some(tied, formatWhole(tied.length))} tie for first place.`,
  unequalBudgets: (scope: string, leader: string, least: number, most: number) =>
    `${scope} there is no winner, because the budgets differ (from ${formatRough(least)} to ${formatRough(most)} evaluations a trial); ${leader} ranks first.`,
  unequalTimes: (scope: string, leader: string, least: number, most: number) =>
    `${scope} there is no winner, because the times differ (from ${formatRough(least)} to ${formatRough(most)} seconds a trial); ${leader} ranks first.`,
  split: (scope: string) => `${scope} there is no winner: the answer depends on the instance.`,
  open: (scope: string, leader: string, unbeaten: string[]) =>
    `${scope} there is no winner: ${leader} ranks first, but is not shown to be better than ${unbeaten.length > MAX_NAMED ? `${formatWhole(unbeaten.length)} of the others` : joined(unbeaten, 'or')}.`,
  beaten: (beaten: string[], byRange: boolean) =>
    `It does ${byRange ? 'leave significantly fewer trials out of range' : 'significantly better'} than ${some(beaten, `the remaining ${formatWhole(beaten.length)}`)}.`,
  worse: (beaten: string[]) =>
    `They are significantly better than ${some(beaten, `the remaining ${formatWhole(beaten.length)}`)}.`,
  more: (replicates: number) =>
    `About ${counted(replicates, 'more replicate')} would settle it, if the difference is as large as it looks.`,
  tooClose: `If the difference is as small as it looks, even ${formatWhole(MAX_REPLICATES)} more replicates would not settle it.`,
  wins: (wins: { name: string; instances: string[] }[], all: number) =>
    `Instance by instance, ${inWords(
      wins.map(({ name, instances }, at) =>
        at === 0
          ? `${name} wins on ${outOf(instances.length, all)}${where(instances, inWords)}`
          : `${name} on ${instances.length}${where(instances, inWords)}`,
      ),
      4,
    )}${isAll(wins, all) ? '' : ', with no winner elsewhere'}.`,
  noWins: 'No instance by itself has a winner.',
  ties: (instances: number) => `First place is tied on ${counted(instances, 'instance')}.`,
  moreOnEach: (replicates: number, open: number) =>
    `About ${counted(replicates, 'more replicate')} would settle ${open === 1 ? 'the instance that is' : `half of the ${open} instances that are`} still open.`,
};

const es: typeof en = {
  on: (instance) => `En ${instance}`,
  over: (instances) => `En el conjunto de las ${instances} instancias`,
  winner: (scope, leader, beaten, p, byRange) =>
    `${scope} gana ${el(leader)}: ${byRange ? 'deja significativamente menos corridas fuera de rango' : 'es significativamente mejor'} que ${algunas(beaten, `las otras ${formatWhole(beaten.length)} opciones`)} (${formatPStatement(p)}).`,
  allTie: (scope) => `${scope} no hay ganador: todas las opciones empatan.`,
  tie: (scope, tied) =>
    `${scope} no hay ganador: ${algunas(tied, `${formatWhole(tied.length)} opciones`)} empatan en el primer lugar.`,
  unequalBudgets: (scope, leader, least, most) =>
    `${scope} no hay ganador, porque los presupuestos difieren (de ${formatRough(least)} a ${formatRough(most)} evaluaciones por corrida); queda en primer lugar ${el(leader)}.`,
  unequalTimes: (scope, leader, least, most) =>
    `${scope} no hay ganador, porque los tiempos difieren (de ${formatRough(least)} a ${formatRough(most)} segundos por corrida); queda en primer lugar ${el(leader)}.`,
  split: (scope) => `${scope} no hay ganador: la respuesta depende de la instancia.`,
  open: (scope, leader, unbeaten) =>
    `${scope} no hay ganador: ${el(leader)} queda en primer lugar, pero no se demuestra que sea mejor que ${unbeaten.length > MAX_NAMED ? `otras ${formatWhole(unbeaten.length)} opciones` : joined(unbeaten.map(el), 'ni')}.`,
  beaten: (beaten, byRange) =>
    `Sí ${byRange ? 'deja significativamente menos corridas fuera de rango' : 'es significativamente mejor'} que ${algunas(beaten, `las ${formatWhole(beaten.length)} restantes`)}.`,
  worse: (beaten) =>
    `${agree(beaten.length, 'Resulta significativamente peor', 'Resultan significativamente peores')} ${algunas(beaten, `las ${formatWhole(beaten.length)} restantes`)}.`,
  more: (replicates) =>
    `${agree(replicates, 'Bastaría', 'Bastarían')} alrededor de ${counted(replicates, 'réplica')} más para decidirlo, si la diferencia es tan grande como parece.`,
  tooClose: `Si la diferencia es tan pequeña como parece, ni ${formatWhole(MAX_REPLICATES)} réplicas más lo decidirían.`,
  wins: (wins, all) =>
    `Instancia por instancia, ${lista(
      wins.map(({ name, instances }, at) =>
        at === 0
          ? `${el(name)} gana en ${deEntre(instances.length, all)}${where(instances, lista)}`
          : `${el(name)} en ${instances.length}${where(instances, lista)}`,
      ),
      4,
    )}${isAll(wins, all) ? '' : '; en el resto no hay ganador'}.`,
  noWins: 'Ninguna instancia por separado tiene ganador.',
  ties: (instances) => `Hay empate en el primer lugar en ${counted(instances, 'instancia')}.`,
  moreOnEach: (replicates, open) =>
    `Con alrededor de ${counted(replicates, 'réplica')} más se decidiría ${open === 1 ? 'la instancia que sigue abierta' : `la mitad de las ${open} instancias que siguen abiertas`}.`,
};

export const VERDICTS = { en, es };
