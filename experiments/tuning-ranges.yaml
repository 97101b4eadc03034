# Which settings of the hybrid suit three states at once, and which of them matter? Only `tune` takes ranges.
#   deslinde tune tuning-ranges --out out/ranges
#   deslinde report out/ranges
instances: [mx:coahuila, mx:nuevo-leon, mx:sonora]
seed: 1
replicates: 20 # of winner.yaml
grid:
  - algorithm: abc-rs
    T0: { between: [0.01, 100], log: true }
    alpha: { between: [0.8, 0.999] }
    M: { between: [2, 200], log: true }
    enforce_range: [false, true]
    evaluations: 5e4
