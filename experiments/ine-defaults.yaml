# The temperatures and the colony's size for INE's two programs: a check on their defaults.
#   deslinde run ine-defaults --out out/ine-defaults --report
instances: [mx:chiapas, mx:ciudad-de-mexico, mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 2
grid:
  - { algorithm: ine-sa, T0: [1, 10], Tf: [0.0003, 0.003], evaluations: 5e6 }
  - { algorithm: abc-rs, Tf: [0.0003, 0.003], M: [3, 10, 30], evaluations: 5e6 }
