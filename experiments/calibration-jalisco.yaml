# The schedule is that of an independent C++ implementation: 200,000 proposals in each territorial set.
#   deslinde run calibration-jalisco --out out/calibration-jalisco --report
title:
  en: The exponent a in Jalisco, on a fixed schedule
  es: El exponente a en Jalisco, con un enfriamiento fijo
description:
  en: >-
    Which a keeps every district of Jalisco in range, when annealing cools through 200 temperatures from 3 to 0.003?
  es: >-
    ¿Qué valor de a mantiene en rango todos los distritos de Jalisco, si el recocido pasa por 200 temperaturas entre
    3 y 0.003?
question: a
instances: [mx:jalisco]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: 1
    T0: 3
    Tf: 0.003
    alpha: 0.9659
    L: 1000
