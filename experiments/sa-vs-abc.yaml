# Annealing against the bee colony at equal evaluations, under INE's typology and with every section free.
#   deslinde run sa-vs-abc --out out/sa-vs-abc --report
instances: [mx:jalisco, mx:ciudad-de-mexico, mx:ciudad-de-mexico/free]
seed: 1
replicates: 20
grid:
  - algorithm: sa
    evaluations: [1e5, 5e5, 2.5e6]
  - algorithm: abc
    evaluations: [1e5, 5e5, 2.5e6]
