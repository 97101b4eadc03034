# Only `tune` takes ranges.
#   deslinde tune tuning-ranges --out out/ranges
#   deslinde report out/ranges
title:
  en: Tuning the bee colony
  es: Ajuste de la colonia de abejas
description:
  en: Which settings of the bee colony suit three states at once, and which of them matter?
  es: ¿Qué parámetros de la colonia de abejas convienen a tres estados a la vez, y cuáles de ellos importan?
question: configuration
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
