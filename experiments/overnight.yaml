# This joins several other sweeps, with longer trials. Use --dry-run to see how long it takes on your machine.
#   deslinde run overnight --out out/overnight --report
title:
  en: The whole calibration on twelve states
  es: Toda la calibración en doce estados
description:
  en: Which a keeps every district in range? The sweep also varies the cooling, the colony and the budget.
  es: >-
    ¿Qué valor de a mantiene todos los distritos en rango? El barrido también varía el enfriamiento, la colonia y el
    presupuesto.
question: a
instances:
  - mx:aguascalientes
  - mx:baja-california-sur
  - mx:ciudad-de-mexico
  - mx:colima
  - mx:jalisco
  - mx:mexico
  - mx:morelos
  - mx:nuevo-leon
  - mx:oaxaca
  - mx:quintana-roo
  - mx:tlaxcala
  - mx:yucatan
seed: 1
replicates: 30
grid:
  # The calibration of a
  - { algorithm: sa, a: [1, 1.2, 1.5, 1.8, 2], compactness_weight: [0.5, 1], evaluations: 5e6 }
  - { algorithm: abc, a: [1, 1.2, 1.5, 1.8, 2], compactness_weight: [0.5, 1], evaluations: 5e6 }
  # Cooling
  - { algorithm: sa, T0: 3, alpha: [0.8, 0.9, 0.95], L: { from: 500, to: 32000, times: 4 } }
  # Colony
  - { algorithm: abc, M: [5, 20, 80], N: [10, 100, 1000], evaluations: 5e6 }
  # Equal evaluations
  - { algorithm: sa, evaluations: [1e6, 5e6, 2e7] }
  - { algorithm: abc, evaluations: [1e6, 5e6, 2e7] }
  - { algorithm: multilevel, evaluations: [1e6, 5e6, 2e7] }
