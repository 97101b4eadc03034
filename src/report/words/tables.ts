// Each table's title and note, and the words in its cells.

import type { Decision } from '../../analysis/winner.js';
import { formatWhole } from '../../drawing/format.js';
import type { TargetOrigin } from '../../drawing/words/charts.js';
import { agree, al, inWords, lista } from '../../drawing/words/grammar.js';
import type { RaceCandidate } from '../../experiment/folder/race-record.js';
import type { SummaryName } from '../../experiment/statistics.js';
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
  marks:
    'Bold: leads its contest in the table of verdicts, or has the same results as the leader. Underlined: not shown to be worse there. Plain: shown to be worse.',
  firstOnly: 'Bold: ranks first. No test is made.',
  unequalBudgets: 'Bold: ranks first. No test is made where the budgets differ.',
  notJudged:
    "This order is no verdict: the configurations search under different objectives, and cost favours the instance's own.",
  costs: 'Cost is the reference objective of the finished trials; seconds are the median of a trial.',
  tests:
    'Trials rank in range first, then by cost, and failed ones last. ' +
    'A12: the chance that a trial of the first row beats one of this row. p: against the leader, corrected as in the table of verdicts.',
  gapColumn: (reference: string) => `gap to ${reference}`,
  gapColumns: "Gap: the median cost of the trials in range, as a share above the reference's.",
  failed: 'failed',
  failedCount: (count: number) => `${count} failed`,
  outCount: (count: number) => `${count} out`,

  best: {
    title: 'The configuration that ranks first on each instance',
    note: 'Tied: how many other configurations are not shown to be worse.',
  },
  configurations: { title: 'Configurations, best first', dropped: 'Those that the race dropped come last, untested.' },
  algorithms: { title: 'The algorithms, each at its best configuration on the instance' },
  across: {
    title: 'Configurations across the instances',
    note: (instances: number) =>
      `Mean rank: the configuration's place, averaged over the ${instances} instances. The marks and p are those of the contest over all instances.`,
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
      "A winner is significantly better than every rival at an equal budget. The main rows answer the experiment's question, and share a 5% chance of a false claim. " +
      "The exploratory rows share a second 5%. The test is Wilcoxon's, paired by seed or by instance. p is that of the closest rival, with Holm's correction and one for all the rows of its kind. " +
      'More replicates: about how many would settle it four times in five, if the difference is as large as it looks.',
    main: 'main',
    exploratory: 'exploratory',
    all: 'all',
    outcomes: {
      winner: 'winner',
      tie: 'tie',
      unequal_budgets: 'unequal budgets',
      split: 'varies by instance',
      open: 'not settled',
      not_judged: 'not judged',
    } as Record<Decision['outcome'], string>,
  },
  values: {
    title: "What each value of a search's parameter gives",
    note: 'Each row is over all the instances, and over the settings of the other parameters at which every value was tried. Evaluations and seconds are the median of a trial.',
    untested: 'A parameter whose values take different budgets gets no test and no marks.',
  },
  districts: {
    title: (instance: string) => `Districts of the best plan on ${instance}`,
    note: "Deviation: from the mean population. C1 and C2: under the instance's own objective, C2 before its weight.",
  },

  grid: {
    value: 'value',
    without: (parameter: string) => `no ${parameter}`,
    lowest: (names: string[]) => `Bold: the lowest within each ${inWords(names)}. No test is made.`,
    title: (summary: SummaryName, measure: Measure) =>
      `${SUMMARIES[summary][0]} ${measure === 'reference_objective' ? 'cost (reference objective)' : measure}`,
    note: 'Of the finished trials; in brackets, those out of range and those that failed.',
    rangeFirst: 'In choosing the best, trials in range come first.',
  },
  range: {
    title: 'Trials out of range',
    byExponent: 'Trials out of range, by the exponent a',
    marks:
      'That contest is among the values of a, over the rows of one instance and algorithm. One instance shows less than all of them together.',
    note: "Trials with a district out of range / finished trials, with Wilson's 95% interval of the share.",
  },
  totals: {
    title: 'Trials out of range over all instances, by the exponent a',
    note: 'Trials with a district out of range / finished trials, over all values of the parameters that are not shown.',
  },
  tradeOffs: {
    title: "What the objective's parameters trade",
    note: "Cost favours the instance's own objective, so it cannot judge these. The largest deviation and C2 are the median trial's, averaged over the instances; lower is better in both. C2 is measured with the instance's own sides.",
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
    'En negritas, quien encabeza su comparación en la tabla de veredictos o tiene sus mismos resultados. Subrayado, lo que allí no se demuestra peor. Sin marca, lo que se demuestra peor.',
  firstOnly: 'En negritas, el primer lugar. No se hace ninguna prueba.',
  unequalBudgets: 'En negritas, el primer lugar. No se hace ninguna prueba donde los presupuestos difieren.',
  notJudged:
    'Este orden no es un veredicto: las configuraciones buscan con distintas funciones objetivo y el costo favorece a la de la instancia.',
  costs: 'El costo es el objetivo de referencia de las corridas terminadas; los segundos son la mediana por corrida.',
  tests:
    'Las corridas se ordenan primero por estar en rango y luego por costo, con las fallidas al final. ' +
    'A12: probabilidad de que una corrida de la primera fila supere a una de esta. p: contra el primer lugar, corregido como en la tabla de veredictos.',
  gapColumn: (reference) => `brecha ${al(reference)}`,
  gapColumns:
    'Brecha: porcentaje en que la mediana del costo de las corridas en rango excede el costo de la referencia.',
  failed: 'falló',
  failedCount: (count) => counted(count, 'fallida'),
  outCount: (count) => `${count} fuera`,

  best: {
    title: 'La configuración en primer lugar en cada instancia',
    note: 'Empates: cuántas otras configuraciones no se demuestran peores.',
  },
  configurations: {
    title: 'Configuraciones, de mejor a peor',
    dropped: 'Las que la carrera descartó van al final, sin prueba.',
  },
  algorithms: { title: 'Los algoritmos, cada uno con su mejor configuración en la instancia' },
  across: {
    title: 'Las configuraciones en el conjunto de las instancias',
    note: (instances) =>
      `Posición media: el lugar de la configuración, promediado entre las ${instances} instancias. Las marcas y el valor p son los de la comparación en todas las instancias.`,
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
      'Un ganador es significativamente mejor que cada rival con igual presupuesto. Las filas principales responden la pregunta del experimento y comparten 5% de probabilidad de una afirmación falsa. ' +
      'Las exploratorias comparten otro 5%. La prueba es la de Wilcoxon, pareada por semilla o por instancia. El valor p es el del rival más cercano, con la corrección de Holm y otra por todas las filas de su tipo. ' +
      'Réplicas adicionales: cuántas, aproximadamente, lo decidirían cuatro de cada cinco veces si la diferencia es tan grande como parece.',
    main: 'principal',
    exploratory: 'exploratoria',
    all: 'todas',
    outcomes: {
      winner: 'ganador',
      tie: 'empate',
      unequal_budgets: 'presupuestos desiguales',
      split: 'según la instancia',
      open: 'sin decidir',
      not_judged: 'no se juzga',
    },
  },
  values: {
    title: 'Qué da cada valor de un parámetro de la búsqueda',
    note: 'Cada fila reúne todas las instancias y las combinaciones de los demás parámetros con las que se probaron todos los valores. Las evaluaciones y los segundos son la mediana de una corrida.',
    untested: 'Un parámetro cuyos valores consumen presupuestos distintos no lleva prueba ni marcas.',
  },
  districts: {
    title: (instance) => `Distritos del mejor escenario de ${instance}`,
    note: 'Desviación poblacional: respecto de la media estatal. C1 (equilibrio poblacional) y C2 (compacidad geométrica): con la función objetivo de la instancia, C2 antes de su peso.',
  },

  grid: {
    value: 'valor',
    without: (parameter) => `sin ${parameter}`,
    lowest: (names) =>
      `En negritas, sin prueba alguna, el menor valor entre las celdas en que ${agree(names.length, 'coincide', 'coinciden')} ${lista(names.map((name) => `su ${name === 'a' ? 'exponente' : name}`))}.`,
    title: (summary, measure) => `${SUMMARIES[summary][1]} ${MEDIDAS[measure]}`,
    note: 'De las corridas terminadas; entre paréntesis, las que quedan fuera de rango y las fallidas.',
    rangeFirst: 'Al elegir el primer lugar, las corridas en rango van primero.',
  },
  range: {
    title: 'Corridas fuera de rango',
    byExponent: 'Corridas fuera de rango según el exponente a',
    marks:
      'Esa comparación es entre los valores de a, con las filas de una instancia y un algoritmo. Una instancia demuestra menos que todas juntas.',
    note: 'Corridas con algún distrito fuera de rango / corridas terminadas, con el intervalo de Wilson al 95% de la proporción.',
  },
  totals: {
    title: 'Corridas fuera de rango en todas las instancias, según el exponente a',
    note: 'Corridas con algún distrito fuera de rango / corridas terminadas, con todos los valores de los parámetros que no se muestran.',
  },
  tradeOffs: {
    title: 'Qué se gana y qué se cede con los parámetros de la función objetivo',
    note: 'El costo favorece a la función objetivo de la instancia, así que no puede juzgarlos. La mayor desviación y C2 son medianas de las corridas, promediadas entre instancias; en ambas, menos es mejor. C2 se mide con los lados de la propia instancia.',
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
