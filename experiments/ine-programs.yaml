# The report's table `reached` counts how often each program reaches the cost of INE's first plan.
#   deslinde run ine-programs --out out/ine-programs --report
title:
  en: INE's three programs in every state
  es: Los tres programas del INE en todos los estados
description:
  en: With the settings that INE's system offered, which of its three programs finds the cheapest plans?
  es: >-
    Con los parámetros que ofrecía el sistema del INE, ¿cuál de sus tres programas encuentra los planes de menor
    costo?
question: algorithm
instances: [mx:all]
seed: 1
replicates: 3
save_plans: all
grid:
  - { algorithm: ine-sa, T0: 5, Tf: 0.0007, alpha: 0.95, L: 12000 }
  - { algorithm: abc, L: 100000, M: 36, N: 100, range_penalty: 10, local_search: true }
  - { algorithm: abc-rs, T0: 5, Tf: 0.0007, alpha: 0.85, L: 600, M: 25 }
