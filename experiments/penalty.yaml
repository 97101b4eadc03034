# The calibration of a again, with and without the penalty that INE's system puts on a district out of range.
# In the folder of `calibration`, it runs only the trials with the penalty.
#   deslinde run penalty --out out/calibration --report
instances: [mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 20
grid:
  - algorithm: [sa, abc]
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: [0.5, 1]
    range_penalty: [0, 10]
    evaluations: 1e6
