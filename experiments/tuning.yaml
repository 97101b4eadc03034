#   deslinde tune tuning --out out/tuning
title:
  en: Tuning the cooling schedule
  es: Ajuste del enfriamiento
description:
  en: Which of 48 cooling schedules suits Nuevo León, at one budget of evaluations?
  es: ¿Cuál de 48 esquemas de enfriamiento conviene a Nuevo León, con un mismo presupuesto de evaluaciones?
question: configuration
instances: [mx:nuevo-leon]
seed: 1
replicates: 30
grid:
  - algorithm: sa
    T0: [0.1, 0.3, 1, 3, 10, 30]
    Tf: [0.0001, 0.001, 0.01, 0.1]
    alpha: [0.8, 0.95]
    evaluations: 5e5
