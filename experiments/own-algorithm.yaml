# A researcher's own algorithm beside annealing, at equal evaluations. See docs/own-algorithm.md.
#   deslinde run own-algorithm --out out/own-algorithm --report
instances: [mx:aguascalientes, mx:queretaro]
seed: 1
replicates: 10
algorithms:
  tabu: ./tabu.ts
  # It needs Python with GerryChain. To run it, add `- algorithm: recom` to the grid.
  recom: { command: [python3, recom.py], parameters: { steps: 1000, burst: 10, epsilon: 0.05 } }
grid:
  - algorithm: tabu
    tenure: [10, 100]
    range_penalty: 10
    evaluations: 1e6
  - algorithm: sa
    range_penalty: 10
    evaluations: 1e6
