title: A rare component owns the tails
order: 17
lesson: >-
  One draw in ten comes from a normal four times as wide. It hardly shows in the middle of the histogram, but supplies
  nearly all of both tails and bends the normal Q-Q plot. Drag its share down to 0.01 and the bend is still there.
covers: [contaminated-normal]
sources: ["Bayesian Inference and Computational Methods, Example 2.5"]
spec:
  model: |
    share <- slider(0.1, 0.01, 0.5)
    y ~ Mixture(c(1 - share, share), Normal(6, 1), Normal(8, 4))
  method: composition
  estimate: ["y > 10"]
  view: { step: 1000000000, figures: [normal-qq, convergence] }
references:
  - { mean: y, is: 6.2 }
  - { mean: "y > 10", is: 0.03088226 }
  - { q50: y, is: 6.052068, se: 0.014 }
