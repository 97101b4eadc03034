// The terms that a page explains on hover: a pattern that finds each in a text, and what it means. Where two patterns
// match at the same place, the earlier one wins.

type Term = [pattern: string, meaning: string];

const en: Term[] = [
  [
    'typology',
    "INE's division of a state into territorial sets. Each set gets a whole number of districts and is searched alone.",
  ],
  ['territorial sets?', 'A part of the state that gets a whole number of districts and is searched alone.'],
  [
    '(?:out of|in) range',
    "A district is in range if its population is within the tolerance of the state's mean, usually ±15%. A trial is out of range if any district of its plan is not.",
  ],
  [
    "document(?:'s choice)?",
    'INE\'s "Modelo Matemático y Algoritmos", which defines the model. It chose a = 2, because lower values left districts out of range.',
  ],
  [
    'a(?= = )|exponent a',
    "The exponent on a district's deviation from the mean population. The higher it is, the more a district out of range costs.",
  ],
  [
    'compactness_weight',
    "The weight of compactness against population balance in the objective. It is 0.5 in the document, and 1 in INE's system.",
  ],
  ['range_penalty|range penalty', 'An extra cost, during the search, for each district that is out of range.'],
  [
    'cost above best plan|above the best plan found',
    'How far the median cost lies above the best plan that any trial found on the same instance, averaged over the instances.',
  ],
  [
    '[Cc]ost|reference objective|f',
    "A plan's value under the instance's own objective: population imbalance plus lack of compactness. Lower is better.",
  ],
  [
    'Σ?C1',
    "The cost of population imbalance: 0 for a district with the state's mean population, and 1 at the limit of the range.",
  ],
  ['Σ?C2', "The cost of a district's shape, from its perimeter and area. Lower is more compact."],
  ['largest deviation', "How far the most unequal district's population lies from the state's mean."],
  [
    '[Ff]ractions',
    'The pieces of divided municipalities that share a district with another municipality. Fewer is better.',
  ],
  ['[Ee]xceptions', 'Municipalities that could hold whole districts of their own, but share one with a neighbour.'],
  ['sections?', 'The smallest piece of the electoral map. A district is a group of sections.'],
  ['[Tt]rials?', 'One search, by one configuration on one instance, with one random seed.'],
  ['replicates?', 'A repeat of every trial with another random seed.'],
  ['[Ii]nstances?', 'One state to be districted: its map, its population and its number of districts.'],
  ['[Cc]onfigurations?', 'An algorithm with a value for each of its parameters.'],
  [
    'evaluations|budgets?',
    "An evaluation is one candidate plan that a search looks at. A trial's budget is how many it may make.",
  ],
  [
    'significantly|not shown (?:to be )?worse',
    'A difference is shown, or significant, if a test paired by seed rules out chance at the 5% level. One that is not shown may still exist.',
  ],
  [
    '[Ee]xploratory',
    "Not the experiment's own question. All such findings together have a 5% chance of a false claim.",
  ],
  [
    'p',
    'The chance of so large a difference if there were none, corrected for the other comparisons. Below 0.05, the difference counts as shown.',
  ],
  ['A12', 'The chance that a trial of the first configuration beats a trial of this one. 0.5 means no difference.'],
  ['95% CI', 'A confidence interval: the values that agree with these trials at the 95% level.'],
  [
    'ERT',
    'Expected running time: the evaluations that it takes to reach a cost, restarting after each trial that falls short.',
  ],
  ['ine-first', 'The first plan that INE proposed in 2017, as its own system produced it.'],
  ['ine-last', "INE's last plan of 2017, after the parties' comments."],
  ['ine-adopted', 'The plan that INE adopted for 2023.'],
  ['best-known', 'The best valid plan that Deslinde has on record for this instance.'],
  ['[Rr]eferences?(?: plans?)?', "A plan that comes with an instance, such as INE's own, to set the results against."],
  ['[Gg]aps?', "How far a cost lies above a reference plan's, as a percentage. A negative gap beats the reference."],
  ['[Mm]ean rank', "A configuration's average place among its rivals, where 1 is the best."],
  [
    'race',
    'A tuning that runs the configurations seed by seed, and drops each one as soon as it is shown to be worse.',
  ],
  [
    'enforce_range',
    'Whether a search returns the best plan in range that it saw, even if one out of range costs less.',
  ],
  [
    'leads',
    'Ranks first. Trials in range count before cost, and several instances are joined by ranks, so its figure need not be the lowest.',
  ],
  ['ine-sa', "Simulated annealing as INE's own system ran it."],
  ['abc-rs', "INE's hybrid of the bee colony and simulated annealing."],
  ['sa', "Simulated annealing, the document's first algorithm."],
  ['abc', "The artificial bee colony, the document's second algorithm."],
  ['multilevel', "Deslinde's own search, which moves large blocks of sections first and then smaller ones."],
  ['alpha', "Annealing's cooling factor. The nearer it is to 1, the more slowly the temperature falls."],
  ['T0|Tf', 'Annealing cools from the temperature T0 down to Tf.'],
  ['L', 'In annealing, the proposals at each temperature. In the colony, the iterations.'],
  ['M', 'The number of plans, or food sources, that the colony keeps.'],
  ['N', 'The iterations without a gain after which the colony abandons a plan.'],
];

const es: Term[] = [
  [
    'tipología',
    'La división que hace el INE de una entidad en conjuntos territoriales. Cada uno recibe un número entero de distritos y se resuelve por separado.',
  ],
  [
    'conjuntos? territorial(?:es)?',
    'Una parte de la entidad que recibe un número entero de distritos y se resuelve por separado.',
  ],
  [
    '(?:[Ff]uera de|en) rango',
    'Un distrito está en rango si su población no se aleja de la media estatal más que la desviación permitida, normalmente ±15%. Una corrida queda fuera de rango si algún distrito de su escenario no lo está.',
  ],
  [
    'documento',
    'El «Modelo Matemático y Algoritmos» del INE, que define el modelo. Eligió a = 2 porque valores menores dejaban distritos fuera de rango.',
  ],
  [
    'a(?= = )|exponente a',
    'El exponente de la desviación poblacional de un distrito. Cuanto mayor es, más cuesta un distrito fuera de rango.',
  ],
  [
    'peso de compacidad',
    'El peso de la compacidad frente al equilibrio poblacional en la función objetivo. Es 0.5 en el documento y 1 en el sistema del INE.',
  ],
  ['penalización', 'Un costo adicional, durante la búsqueda, por cada distrito fuera de rango.'],
  [
    '(?:costo )?sobre el mejor escenario',
    'Cuánto excede la mediana del costo al mejor escenario que halló cualquier corrida en la misma instancia, en promedio entre instancias.',
  ],
  [
    '[Cc]osto|objetivo de referencia|f',
    'El valor de un escenario con la función objetivo de la instancia: desequilibrio poblacional más falta de compacidad. Menos es mejor.',
  ],
  [
    'Σ?C1',
    'El costo del desequilibrio poblacional: 0 si el distrito tiene la población media estatal y 1 en el límite del rango.',
  ],
  ['Σ?C2', 'El costo de la forma de un distrito, según su perímetro y su área. Menos es más compacto.'],
  ['mayor desviación', 'Cuánto se aleja de la media estatal la población del distrito más desigual.'],
  ['[Ff]racciones', 'Las partes de municipios divididos que comparten distrito con otro municipio. Menos es mejor.'],
  ['[Ee]xcepciones', 'Municipios que podrían tener distritos enteros propios, pero comparten uno con un vecino.'],
  ['secci(?:ón|ones)', 'La unidad más pequeña del mapa electoral. Un distrito es un grupo de secciones.'],
  ['[Cc]orridas?', 'Una búsqueda, de una configuración en una instancia, con una semilla aleatoria.'],
  ['réplicas?', 'Una repetición de cada corrida con otra semilla aleatoria.'],
  ['[Ii]nstancias?', 'Una entidad por distritar: su mapa, su población y su número de distritos.'],
  ['[Cc]onfiguraci(?:ón|ones)', 'Un algoritmo con un valor para cada uno de sus parámetros.'],
  [
    'evaluaciones|presupuestos?',
    'Una evaluación es un escenario candidato que la búsqueda examina. El presupuesto de una corrida es cuántas puede hacer.',
  ],
  [
    'significativamente|no se demuestra peor',
    'Una diferencia se demuestra, o es significativa, si una prueba pareada por semilla descarta el azar al nivel de 5%. Una que no se demuestra puede existir de todos modos.',
  ],
  [
    '[Ee]xploratori[oa]s?',
    'No es la pregunta del experimento. Todos estos hallazgos juntos tienen 5% de probabilidad de una afirmación falsa.',
  ],
  [
    'p',
    'La probabilidad de una diferencia tan grande si no hubiera ninguna, corregida por las demás comparaciones. Por debajo de 0.05, la diferencia se da por demostrada.',
  ],
  [
    'A12',
    'La probabilidad de que una corrida de la primera configuración supere a una de esta. 0.5 indica que no hay diferencia.',
  ],
  ['IC 95%', 'Un intervalo de confianza: los valores compatibles con estas corridas al nivel de 95%.'],
  [
    'ERT',
    'Las evaluaciones que se espera gastar para alcanzar un costo, reiniciando tras cada corrida que no lo logra.',
  ],
  ['primer escenario del INE', 'El primer escenario que propuso el INE en 2017, tal como lo produjo su sistema.'],
  ['último escenario del INE', 'El último escenario del INE en 2017, tras las observaciones de los partidos.'],
  ['mejor escenario conocido', 'El mejor escenario válido que Deslinde tiene registrado para esta instancia.'],
  [
    '[Rr]eferencias?',
    'Un escenario que acompaña a una instancia, como el del INE, con el que se comparan los resultados.',
  ],
  ['[Bb]rechas?', 'Cuánto excede un costo al de una referencia, en porcentaje. Una brecha negativa la mejora.'],
  ['[Pp]osición media', 'El lugar promedio de una configuración entre las demás, donde 1 es el mejor.'],
  [
    'carrera',
    'Un ajuste que corre las configuraciones semilla por semilla y descarta cada una en cuanto se demuestra peor.',
  ],
  [
    'rango exigido',
    'Si la búsqueda entrega el mejor escenario en rango que vio, aunque otro fuera de rango cueste menos.',
  ],
  [
    'encabeza',
    'Queda en primer lugar. Estar en rango cuenta antes que el costo, y varias instancias se reúnen por posiciones, así que su cifra puede no ser la menor.',
  ],
  ['alfa', 'El factor de enfriamiento del recocido. Cuanto más cerca está de 1, más despacio baja la temperatura.'],
  ['T0|Tf', 'El recocido enfría desde la temperatura T0 hasta Tf.'],
  ['L', 'En el recocido, las propuestas por temperatura. En la colonia, las iteraciones.'],
  ['M', 'El número de escenarios, o fuentes de alimento, que mantiene la colonia.'],
  ['N', 'Las iteraciones sin mejora tras las que la colonia abandona un escenario.'],
];

export const GLOSSARY = { en, es };
