title: Put a generator to the test
order: 4
lesson: >-
  The recipe claims to give uniform numbers, and the lab holds it to that with a Q-Q plot and the Kolmogorov-Smirnov
  test. With a bend of 1 the claim is true. Set it to 1.05: the histogram barely changes, but the curve of differences
  leaves its band. Then see how few draws it takes to hide the flaw.
spec:
  model: |
    bend <- slider(1, 0.8, 1.2, 0.01)
    u <- runif(1)^bend
  method: simulate
  settings: { claim: "u ~ Uniform(0, 1)" }
  n: 50000
  seed: 2
  view: { step: 1000000000, main: fit, figures: [distribution, qq] }
references:
  - { mean: u, is: 0.5 }
  - { stat: fitP.u, above: 0.001 }
  - { stat: fitStatistic.u, is: 0.01795, se: 0.0022, with: { sliders: { bend: 1.05 } } }
  - { warning: claim-rejected, with: { sliders: { bend: 1.05 } } }
