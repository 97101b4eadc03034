# What `npm start` runs: a small calibration of a on the synthetic state, for both of the document's algorithms.
instances: [demo-hard]
seed: 1
replicates: 12
grid:
  - algorithm: [sa, abc]
    a: [1, 1.5, 2]
    evaluations: 1.5e6
