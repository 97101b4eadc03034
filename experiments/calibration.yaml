# The document's calibration of a (section 1.1.1): how often does each value leave a district out of range?
# compactness_weight is 0.5 as the document prints it, and 1 as in INE's system.
#   deslinde run calibration --out out/calibration --report
instances: [mx:jalisco, mx:mexico, mx:nuevo-leon, mx:oaxaca]
seed: 1
replicates: 20
grid:
  - algorithm: [sa, abc]
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: [0.5, 1]
    evaluations: 1e6
