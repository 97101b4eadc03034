# Which cooling schedule suits Nuevo León? 48 configurations at one budget of evaluations.
#   deslinde tune tuning --out out/tuning
instances: [mx:nuevo-leon]
seed: 1
replicates: 30
grid:
  - algorithm: sa
    T0: [0.1, 0.3, 1, 3, 10, 30]
    Tf: [0.0001, 0.001, 0.01, 0.1]
    alpha: [0.8, 0.95]
    evaluations: 5e5
