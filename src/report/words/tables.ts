// Each table's title and note, and the words in its cells.
import type { SummaryName } from '../../analysis/statistics/summaries.js';
import type { Decision } from '../../analysis/winner.js';
import { formatPStatement, formatWhole } from '../../drawing/format.js';
import type { TargetOrigin } from '../../drawing/words/charts.js';
import { agree, al, inWords, lista } from '../../drawing/words/grammar.js';
import type { RaceCandidate } from '../../experiment/folder/race-record.js';
import { counted } from '../../model/words.js';

const MEDIDAS = {
  reference_objective: 'del costo (objetivo de referencia)',
  objective: 'de la función objetivo de la búsqueda',
  c1: 'del equilibrio poblacional (C1)',
  c2: 'de la compacidad geométrica (C2)',
  max_deviation: 'de la mayor desviación poblacional',
  fractions: 'de las fracciones municipales',
  evaluations: 'de las evaluaciones',
  seconds: 'de los segundos',
};

export type Measure = keyof typeof MEDIDAS;

const SUMMARIES: Record<SummaryName, [english: string, spanish: string]> = {
  median: ['Median', 'Mediana'],
  mean: ['Mean', 'Media'],
  sd: ['Standard deviation of', 'Desviación estándar'],
  min: ['Lowest', 'Mínimo'],
  q1: ['Lower quartile of', 'Primer cuartil'],
  q3: ['Upper quartile of', 'Tercer cuartil'],
  max: ['Highest', 'Máximo'],
};

const en = {
  noteSheet: 'note',
  continued: 'continued',
  latexNeeds: 'Needs \\usepackage{booktabs}. With graphicx, a wide table shrinks to fit the line.',
  firstRows: (shown: number, all: number, file: string) =>
    `These are the first ${shown} of ${all} rows: ${file} has them all.`,
  marks: 'Bold: ranks first, which alone makes no winner. Underlined: not significantly worse than it.',
  costs: 'Cost is the reference objective of the finished trials; seconds are the median of a trial.',
  tests:
    'Trials rank in range first, then by cost, and failed ones last. The first has the best median trial, unless ' +
    'one with fewer trials out of range or failed is not significantly worse than that. ' +
    "p: Wilcoxon's signed-rank test against the first, paired by seed, with Holm's correction but none for picking the first after the fact. " +
    'A12: the chance that a trial of the first beats one of this row.',
  gapColumn: (reference: string) => `gap to ${reference}`,
  gapColumns: "Gap: the median cost of the trials in range, as a share above the reference's.",
  failed: 'failed',
  failedCount: (count: number) => `${count} failed`,
  outCount: (count: number) => `${count} out`,

  best: {
    title: 'The configuration that ranks first on each instance',
    note: "Tied: how many other configurations are not significantly worse. p: Friedman's test of whether the configurations differ at all, with seeds as blocks.",
  },
  configurations: { title: 'Configurations, best first', dropped: 'Those that the race dropped come last, untested.' },
  algorithms: { title: 'The algorithms, each at its best configuration on the instance' },
  across: {
    title: 'Configurations across the instances',
    note: (instances: number, p: number) =>
      `Each of the ${instances} instances is one block, and gives only its order of the configurations (Friedman's test: ${formatPStatement(p)}). p: the mean rank against the best one, with Holm's correction.`,
  },
  race: {
    title: 'The race',
    note: 'Seeds: how many the configuration ran on each instance. Mean rank: among those still racing after its last seed.',
    outcomes: { winner: 'picked', survivor: 'survivor', dropped: 'dropped' } as Record<
      RaceCandidate['outcome'],
      string
    >,
  },
  failures: {
    title: 'Failed trials',
    note: 'They rank last in every comparison, and count in no cost, time or share out of range. trials.csv has each one.',
  },
  verdicts: {
    title: 'Is there a winner?',
    note:
      "A winner is significantly better than every rival at an equal budget, by Wilcoxon's signed-rank test. p is that of the closest rival, " +
      'corrected for the number of rivals, for picking the leader after the fact, and for every other row here, so that the 5% level holds for the whole table. ' +
      'It is stricter than the underlining in other tables. More replicates: about how many would settle it with a chance of 80%, if the difference is as large as it looks.',
    all: 'all',
    outcomes: {
      winner: 'winner',
      tie: 'tie',
      unequal_budgets: 'unequal budgets',
      split: 'varies by instance',
      open: 'not settled',
    } as Record<Decision['outcome'], string>,
  },
  districts: {
    title: (instance: string) => `Districts of the best plan on ${instance}`,
    note: "Deviation: from the mean population. C1 and C2: under the instance's own objective, C2 before its weight.",
  },

  grid: {
    value: 'value',
    without: (parameter: string) => `no ${parameter}`,
    within: (names: string[]) => `Cells are compared within each ${inWords(names)}, paired by seed.`,
    title: (summary: SummaryName, measure: Measure) =>
      `${SUMMARIES[summary][0]} ${measure === 'reference_objective' ? 'cost (reference objective)' : measure}`,
    note: 'Of the finished trials; in brackets, those out of range and those that failed.',
    rangeFirst: 'In choosing the best, trials in range come first.',
  },
  range: {
    title: 'Trials out of range',
    byExponent: 'Trials out of range, by the exponent a',
    note: "Trials with a district out of range / finished trials, with Wilson's 95% interval of the share.",
  },
  totals: {
    title: 'Trials out of range over all instances, by the exponent a',
    note: 'Trials with a district out of range / finished trials, over all values of the parameters that are not shown.',
  },
  penalty: {
    title: 'What the range penalty changes',
    note: 'Trials with a district out of range / finished trials, over all instances and other parameters. Change in cost: the median against the lowest penalty, over the pairs of trials that differ only in the penalty and both end in range.',
  },

  references: {
    title: 'The reference plans',
    note: "Scored by the checker under the instance's own objective. One that is not valid is no target, unless it breaks only the typology.",
    statuses: { valid: 'valid', only_breaks_typology: 'breaks only the typology', not_valid: 'not valid' },
  },
  reached: {
    title: 'The algorithms against the references',
    note: "Each algorithm is at its best configuration on each instance. A trial reaches a reference if it ends in range and costs no more. Median gap: the median, over the instances, of how far the median cost in range lies above the reference's.",
  },
  gaps: {
    title: 'Each configuration against the references',
    note: "Gaps are those of the trials in range, as shares above the reference's cost. A trial reaches a reference if it ends in range and costs no more; the interval is Wilson's, at 95%. Exceptions and fractions are not compared.",
  },
  ert: {
    title: 'Expected evaluations to reach a target',
    note: 'ERT: the evaluations of all trials, each until it first has a plan in range at or below the target or else to its end, over the number that reach it. It is ∞ where none does. A trial is looked at 24 times, so ERT errs on the high side.',
    target: (origin: TargetOrigin): string =>
      origin === 'given' ? 'given' : origin === 'median' ? 'median in range' : `lowest + ${origin}%`,
  },
  combined: {
    title: "Each configuration's combined plan",
    note: 'For each territorial set, the best districts that any seed found. It has the evaluations of all the seeds behind it, so it counts in no other table or test.',
  },
  times: {
    title: 'Cost against time',
    note: "So are the evaluations. A command's seconds include its start-up.",
    sources: { counted: 'counted', self_reported: 'self-reported', unknown: 'unknown' },
  },
  ecdf: { title: 'Targets reached, by evaluations' },
};

const es: typeof en = {
  noteSheet: 'nota',
  continued: 'continuación',
  latexNeeds: 'Requiere \\usepackage{booktabs}. Con graphicx, una tabla ancha se reduce para caber en la línea.',
  firstRows: (shown, all, file) =>
    `Estas son las primeras ${formatWhole(shown)} de ${formatWhole(all)} filas: ${file} las tiene todas.`,
  marks:
    'En negritas, el primer lugar, que por sí solo no hace un ganador. Subrayado, lo que no es significativamente peor.',
  costs: 'El costo es el objetivo de referencia de las corridas terminadas; los segundos son la mediana por corrida.',
  tests:
    'Las corridas se ordenan primero por estar en rango y luego por costo, con las fallidas al final. Va primero la configuración ' +
    'de mejor mediana, salvo que otra con menos corridas fuera de rango o fallidas no sea significativamente peor. ' +
    'p: prueba de rangos con signo de Wilcoxon contra la primera, pareada por semilla, con la corrección de Holm pero sin corregir por haber elegido la primera tras ver los datos. ' +
    'A12: probabilidad de que una corrida de la primera supere a una de esta fila.',
  gapColumn: (reference) => `brecha ${al(reference)}`,
  gapColumns:
    'Brecha: porcentaje en que la mediana del costo de las corridas en rango excede el costo de la referencia.',
  failed: 'falló',
  failedCount: (count) => counted(count, 'fallida'),
  outCount: (count) => `${count} fuera`,

  best: {
    title: 'La configuración en primer lugar en cada instancia',
    note: 'Empates: cuántas otras configuraciones no son significativamente peores. p: prueba de Friedman de si las configuraciones difieren, con las semillas como bloques.',
  },
  configurations: {
    title: 'Configuraciones, de mejor a peor',
    dropped: 'Las que la carrera descartó van al final, sin prueba.',
  },
  algorithms: { title: 'Los algoritmos, cada uno con su mejor configuración en la instancia' },
  across: {
    title: 'Las configuraciones en el conjunto de las instancias',
    note: (instances, p) =>
      `Cada una de las ${instances} instancias es un bloque y aporta solo su orden de las configuraciones (prueba de Friedman: ${formatPStatement(p)}). p: la posición media contra la mejor, con la corrección de Holm.`,
  },
  race: {
    title: 'La carrera',
    note: 'Semillas: cuántas corrió la configuración en cada instancia. Posición media: entre las que seguían en la carrera tras su última semilla.',
    outcomes: { winner: 'elegida', survivor: 'sobreviviente', dropped: 'descartada' },
  },
  failures: {
    title: 'Corridas fallidas',
    note: 'Quedan al final en toda comparación y no cuentan en costos, tiempos ni proporciones fuera de rango. El mensaje se cita tal como se registró; trials.csv tiene cada una.',
  },
  verdicts: {
    title: '¿Hay un ganador?',
    note:
      'Un ganador es significativamente mejor que cada rival con igual presupuesto, según la prueba de rangos con signo de Wilcoxon. El valor p es el del rival más cercano, ' +
      'corregido por el número de rivales, por haber elegido el primer lugar después de ver los datos y por las demás filas, de modo que el nivel de 5% vale para toda la tabla. ' +
      'Es más estricto que el subrayado de otras tablas. Réplicas adicionales: cuántas, aproximadamente, lo decidirían con probabilidad de 80% si la diferencia es tan grande como parece.',
    all: 'todas',
    outcomes: {
      winner: 'ganador',
      tie: 'empate',
      unequal_budgets: 'presupuestos desiguales',
      split: 'según la instancia',
      open: 'sin decidir',
    },
  },
  districts: {
    title: (instance) => `Distritos del mejor escenario de ${instance}`,
    note: 'Desviación poblacional: respecto de la media estatal. C1 (equilibrio poblacional) y C2 (compacidad geométrica): con la función objetivo de la instancia, C2 antes de su peso.',
  },

  grid: {
    value: 'valor',
    without: (parameter) => `sin ${parameter}`,
    within: (names) =>
      `Las celdas se comparan, pareadas por semilla, cuando ${agree(names.length, 'coincide', 'coinciden')} ${lista(names.map((name) => `su ${name === 'a' ? 'exponente' : name}`))}.`,
    title: (summary, measure) => `${SUMMARIES[summary][1]} ${MEDIDAS[measure]}`,
    note: 'De las corridas terminadas; entre paréntesis, las que quedan fuera de rango y las fallidas.',
    rangeFirst: 'Al elegir el primer lugar, las corridas en rango van primero.',
  },
  range: {
    title: 'Corridas fuera de rango',
    byExponent: 'Corridas fuera de rango según el exponente a',
    note: 'Corridas con algún distrito fuera de rango / corridas terminadas, con el intervalo de Wilson al 95% de la proporción.',
  },
  totals: {
    title: 'Corridas fuera de rango en todas las instancias, según el exponente a',
    note: 'Corridas con algún distrito fuera de rango / corridas terminadas, con todos los valores de los parámetros que no se muestran.',
  },
  penalty: {
    title: 'Efecto de penalizar los distritos fuera de rango',
    note: 'Corridas con algún distrito fuera de rango / corridas terminadas, en todas las instancias y con todos los demás parámetros. Cambio en el costo: mediana respecto de la menor penalización, entre los pares de corridas que solo difieren en ella y terminan ambas en rango.',
  },

  references: {
    title: 'Los escenarios de referencia',
    note: 'Calificados con la función objetivo de la instancia. Uno que no es válido no se toma como meta, salvo que solo incumpla la tipología.',
    statuses: { valid: 'válido', only_breaks_typology: 'solo incumple la tipología', not_valid: 'no válido' },
  },
  reached: {
    title: 'Los algoritmos frente a las referencias',
    note: 'Cada algoritmo se toma con su mejor configuración en cada instancia. Una corrida alcanza una referencia si termina en rango y no cuesta más. Brecha mediana: mediana, entre instancias, de cuánto excede la mediana del costo en rango al de la referencia.',
  },
  gaps: {
    title: 'Cada configuración frente a las referencias',
    note: 'Las brechas son las de las corridas en rango, como porcentaje sobre el costo de la referencia. Una corrida alcanza una referencia si termina en rango y no cuesta más; el intervalo es el de Wilson al 95%. No se comparan excepciones ni fracciones.',
  },
  ert: {
    title: 'Evaluaciones esperadas para alcanzar una meta',
    note: 'ERT: las evaluaciones de todas las corridas, cada una hasta tener un escenario en rango con costo no mayor que la meta o hasta su fin, entre el número de las que la alcanzan. Es ∞ si ninguna la alcanza. Cada corrida se observa 24 veces, así que el valor es una cota superior.',
    target: (origin) =>
      origin === 'given' ? 'indicada' : origin === 'median' ? 'mediana en rango' : `menor costo + ${origin}%`,
  },
  combined: {
    title: 'El escenario combinado de cada configuración',
    note: 'Para cada conjunto territorial, los mejores distritos que halló cualquier semilla. Reúne las evaluaciones de todas las semillas, por lo que no cuenta en ninguna otra tabla ni prueba.',
  },
  times: {
    title: 'Costo según el tiempo',
    note: 'También lo son las evaluaciones. Los segundos de un comando incluyen su arranque.',
    sources: { counted: 'contadas', self_reported: 'declaradas por el algoritmo', unknown: 'desconocidas' },
  },
  ecdf: { title: 'Metas alcanzadas según las evaluaciones' },
};

export const TABLES = { en, es };
