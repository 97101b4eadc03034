# The calibration of the document's section 1.1.1. compactness_weight is 0.5 in the document, and 1 in INE's system.
#   deslinde run calibration --out out/calibration --report
title:
  en: The exponent a
  es: El exponente a
description:
  en: Which a keeps every district in range? The document chose a = 2.
  es: ¿Qué valor de a mantiene todos los distritos en rango? El documento eligió a = 2.
question: a
instances: [mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 20
grid:
  - algorithm: [sa, abc]
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: [0.5, 1]
    evaluations: 1e6
