# The document's two algorithms and our own, at equal evaluations, each returning its best plan in range.
#   deslinde run algorithms --out out/algorithms --report
instances:
  - mx:ciudad-de-mexico
  - mx:jalisco
  - mx:mexico
  - mx:nuevo-leon
  - mx:oaxaca
  - mx:yucatan
seed: 1
replicates: 20
grid:
  - { algorithm: sa, enforce_range: true, evaluations: 2e6 }
  - { algorithm: abc, enforce_range: true, evaluations: 2e6 }
  - { algorithm: multilevel, enforce_range: true, evaluations: 2e6 }
