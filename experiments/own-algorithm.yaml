# An example of adding your own algorithm. See docs/own-algorithm.md.
#   deslinde run own-algorithm --out out/own-algorithm --report
title:
  en: Tabu search against annealing
  es: Búsqueda tabú frente al recocido
description:
  en: Does a researcher's own tabu search beat annealing at equal evaluations?
  es: ¿Supera una búsqueda tabú propia al recocido con las mismas evaluaciones?
question: algorithm
instances: [mx:aguascalientes, mx:queretaro]
seed: 1
replicates: 10
algorithms:
  tabu: ./tabu.ts
  # It needs Python with GerryChain. To run it, add `- algorithm: recom` to the grid.
  recom: { command: [python3, recom.py], parameters: { steps: 1000, burst: 10, epsilon: 0.05 } }
grid:
  - algorithm: tabu
    tenure: [10, 100]
    range_penalty: 10
    evaluations: 1e6
  - algorithm: sa
    range_penalty: 10
    evaluations: 1e6
