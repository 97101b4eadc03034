# Every configuration has the same budget of evaluations.
#   deslinde run colony --out out/colony --report
title:
  en: The colony's M and N
  es: M y N en la colonia de abejas
description:
  en: >-
    How many food sources (M) should the colony keep, and after how many iterations without a gain (N) should it
    abandon one?
  es: >-
    ¿Cuántas fuentes de alimento (M) debe mantener la colonia, y tras cuántas iteraciones sin mejora (N) debe
    abandonar una?
question: configuration
instances: [mx:jalisco, mx:nuevo-leon]
seed: 1
replicates: 20
grid:
  - algorithm: abc
    M: [5, 20, 80]
    N: [10, 100, 1000]
    evaluations: 1e6
