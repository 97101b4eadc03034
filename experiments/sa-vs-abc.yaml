#   deslinde run sa-vs-abc --out out/sa-vs-abc --report
title:
  en: Annealing against the bee colony
  es: El recocido frente a la colonia de abejas
description:
  en: >-
    Which of the document's two algorithms is better at equal evaluations, under INE's typology and with every
    section free?
  es: >-
    ¿Cuál de los dos algoritmos del documento es mejor con las mismas evaluaciones, bajo la tipología del INE y con
    todas las secciones libres?
question: algorithm
instances: [mx:jalisco, mx:ciudad-de-mexico, mx:ciudad-de-mexico/free]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    evaluations: [1e5, 5e5, 2.5e6]
  - algorithm: abc
    evaluations: [1e5, 5e5, 2.5e6]
