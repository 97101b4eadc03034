# The budgets differ by design: slower cooling and a larger L both take more evaluations.
#   deslinde run cooling --out out/cooling --report
title:
  en: Annealing's cooling schedule
  es: El enfriamiento del recocido
description:
  en: >-
    What do slower cooling (alpha) and more proposals at each temperature (L) gain for the evaluations that they
    take?
  es: >-
    ¿Qué se gana con un enfriamiento más lento (alpha) y más propuestas por temperatura (L), a cambio de las
    evaluaciones que consumen?
question: configuration
instances: [mx:jalisco, mx:nuevo-leon]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    T0: 3
    alpha: [0.8, 0.9, 0.95]
    L: { from: 125, to: 8000, times: 4 }
