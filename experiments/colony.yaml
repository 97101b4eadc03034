# The colony's size M against the scouts' patience N, at one budget.
#   deslinde run colony --out out/colony --report
instances: [mx:jalisco, mx:nuevo-leon]
seed: 1
replicates: 20
grid:
  - algorithm: abc
    M: [5, 20, 80]
    N: [10, 100, 1000]
    evaluations: 1e6
