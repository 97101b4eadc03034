# Annealing's first and last temperature at the default budget: the measurement behind their defaults.
#   deslinde run temperatures --out out/temperatures --report
instances: [mx:ciudad-de-mexico, mx:mexico, mx:oaxaca, mx:mexico/free]
seed: 1
replicates: 10
grid:
  - algorithm: sa
    T0: [0.3, 3, 30, auto]
    Tf: [0.0003, 0.003]
