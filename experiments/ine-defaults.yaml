# This grid checks the defaults of ine-sa and abc-rs. For the settings that INE's system offered, see ine-settings.
#   deslinde run ine-defaults --out out/ine-defaults --report
title:
  en: Deslinde's defaults for INE's programs
  es: Los valores por omisión de Deslinde para los programas del INE
description:
  en: Which temperatures, and how many food sources, suit INE's annealing and ABC-RS at five million evaluations?
  es: >-
    ¿Qué temperaturas, y cuántas fuentes de alimento, convienen al recocido del INE y a ABC-RS con cinco millones de
    evaluaciones?
question: configuration
instances: [mx:chiapas, mx:ciudad-de-mexico, mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 2
grid:
  - { algorithm: ine-sa, T0: [1, 10], Tf: [0.0003, 0.003], evaluations: 5e6 }
  - { algorithm: abc-rs, Tf: [0.0003, 0.003], M: [3, 10, 30], evaluations: 5e6 }
