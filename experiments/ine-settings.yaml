# The settings that INE's system offered, from its "Evaluación del Sistema de Distritación Electoral 2017, Ciudad de
# México". Each entry moves one of them down and up, and leaves the others as INE had them. Durango and Oaxaca each have
# one set to search, which keeps the sweep short, and both are hard for these programs.
#   deslinde run ine-settings --out out/ine-settings --report
title:
  en: INE's own settings
  es: Los parámetros del INE
description:
  en: >-
    What do INE's settings give for their evaluations, beside a lower and a higher alpha, L, M and N? INE's is the
    middle value of each.
  es: >-
    ¿Qué dan los parámetros del INE a cambio de sus evaluaciones, frente a un valor menor y otro mayor de alpha, L, M y
    N? El del INE es siempre el intermedio.
question: configuration
instances: [mx:durango, mx:oaxaca]
seed: 1
replicates: 10
grid:
  # Annealing: alpha 0.95 and L 12,000
  - { algorithm: ine-sa, T0: 5, Tf: 0.0007, alpha: [0.8, 0.95, 0.99], L: 12000 }
  - { algorithm: ine-sa, T0: 5, Tf: 0.0007, alpha: 0.95, L: [4000, 12000, 24000] }
  # The colony: L 100,000, M 36 and N 100
  - { algorithm: abc, L: [30000, 100000, 200000], M: 36, N: 100, range_penalty: 10, local_search: true }
  - { algorithm: abc, L: 100000, M: [12, 36, 72], N: 100, range_penalty: 10, local_search: true }
  - { algorithm: abc, L: 100000, M: 36, N: [10, 100, 1000], range_penalty: 10, local_search: true }
  # ABC-RS: alpha 0.85, L 600 and M 25
  - { algorithm: abc-rs, T0: 5, Tf: 0.0007, alpha: [0.7, 0.85, 0.95], L: 600, M: 25 }
  - { algorithm: abc-rs, T0: 5, Tf: 0.0007, alpha: 0.85, L: [200, 600, 1200], M: 25 }
  - { algorithm: abc-rs, T0: 5, Tf: 0.0007, alpha: 0.85, L: 600, M: [8, 25, 50] }
