title: A chain too sticky for error bars
order: 12
lesson: >-
  From x the chain jumps with chance x and otherwise stays, so near 0 it stays for a very long time. It has the right
  limit, but the waits have infinite variance, so the trace has long gaps and the running mean settles very slowly. Raise the shape above 1
  and the usual error bars hold again.
covers: [sticky-beta-chain]
sources: ["Robert and Casella, Exercise 8.9"]
spec:
  model: |
    shape <- slider(0.2, 0.1, 3)
    x ~ Beta(shape, 1)
  method: iterate
  settings:
    start: x <- runif(1)
    step: if (runif(1) < x) x <- rbeta(1, shape + 1, 1)
  n: 200000
  chains: 1
  warmup: 0
  view: { step: 1000000000, main: trace, figures: [convergence] }
references:
  - { exact: x, is: 0.1666667 }
  - { warning: low-ess }
  - { mean: x, is: 0.75, with: { sliders: { shape: 3 }, n: 50000 } }
