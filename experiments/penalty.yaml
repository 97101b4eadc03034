# In the results folder of `calibration`, this runs only the trials with the penalty.
#   deslinde run penalty --out out/calibration --report
title:
  en: The exponent a under INE's range penalty
  es: El exponente a con la penalización del INE
description:
  en: Does a still matter once a district out of range is penalised, as it is in INE's system?
  es: ¿Sigue importando a cuando se penaliza un distrito fuera de rango, como en el sistema del INE?
question: a
instances: [mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 20
grid:
  - algorithm: [sa, abc]
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: [0.5, 1]
    range_penalty: [0, 10]
    evaluations: 1e6
