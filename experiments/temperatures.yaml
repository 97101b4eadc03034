# This sweep checks the defaults of T0 and Tf.
#   deslinde run temperatures --out out/temperatures --report
title:
  en: Annealing's first and last temperature
  es: Las temperaturas inicial y final del recocido
description:
  en: Which T0 and Tf suit annealing at its default budget?
  es: ¿Qué valores de T0 y Tf convienen al recocido con su presupuesto por omisión?
question: configuration
instances: [mx:ciudad-de-mexico, mx:mexico, mx:oaxaca, mx:mexico/free]
seed: 1
replicates: 10
grid:
  - algorithm: sa
    T0: [0.3, 3, 30, auto]
    Tf: [0.0003, 0.003]
