# The calibration of a under the native baseline's schedule: 200 temperatures from 3 to 0.003, 200,000 proposals a set.
#   deslinde run calibration-jalisco --out out/calibration-jalisco --report
instances: [mx:jalisco]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: 1
    T0: 3
    Tf: 0.003
    alpha: 0.9659
    L: 1000
