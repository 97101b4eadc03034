# The document's two algorithms, the two that INE ran, and our own, at equal evaluations on every federal instance.
# All search with INE's range penalty. It takes about an hour and a half of processor time.
#   deslinde run algorithms --out out/algorithms --report
instances: [mx:all]
seed: 1
replicates: 3
save_plans: all
grid:
  - algorithm: [sa, abc, ine-sa, abc-rs, multilevel]
    range_penalty: 10
    evaluations: 2e7
