# `npm start` runs this small calibration, with both of the document's algorithms.
title:
  en: The exponent a on a synthetic state
  es: El exponente a en un estado sintético
description:
  en: Which a keeps every district in range?
  es: ¿Qué valor de a mantiene todos los distritos en rango?
question: a
instances: [demo-hard]
seed: 1
replicates: 12
grid:
  - algorithm: [sa, abc]
    a: [1, 1.5, 2]
    evaluations: 1.5e6
