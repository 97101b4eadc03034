# Which settings of the bee colony suit three states at once, and which of them matter? Only `tune` takes ranges.
#   deslinde tune tuning-ranges --out out/ranges
#   deslinde report out/ranges
instances: [mx:coahuila, mx:nuevo-leon, mx:sonora]
seed: 1
replicates: 20 # of winner.yaml
grid:
  - algorithm: abc
    M: { between: [2, 200], log: true }
    N: { between: [5, 5000], log: true }
    range_penalty: { between: [0, 10] }
    enforce_range: [false, true]
    evaluations: 3e4
