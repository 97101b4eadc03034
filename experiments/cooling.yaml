# Annealing's cooling schedule: alpha against L. Slower cooling and a larger L both cost more evaluations.
#   deslinde run cooling --out out/cooling --report
instances: [mx:jalisco, mx:nuevo-leon]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    T0: 3
    alpha: [0.8, 0.9, 0.95]
    L: { from: 125, to: 8000, times: 4 }
