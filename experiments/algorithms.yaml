# All five search with INE's range penalty. It takes about 45 minutes of processor time.
#   deslinde run algorithms --out out/algorithms --report
title:
  en: Five algorithms at equal evaluations
  es: Cinco algoritmos con las mismas evaluaciones
description:
  en: >-
    Which algorithm finds the cheapest plans on the federal instances: the document's two, INE's two or the
    multilevel search?
  es: >-
    ¿Qué algoritmo encuentra los planes de menor costo en las instancias federales: los dos del documento, los dos
    del INE o la búsqueda multinivel?
question: algorithm
instances: [mx:all]
seed: 1
replicates: 3
save_plans: all
grid:
  - algorithm: [sa, abc, ine-sa, abc-rs, multilevel]
    range_penalty: 10
    evaluations: 2e7
