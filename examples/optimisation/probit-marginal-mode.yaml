title: Maximising an integral
order: 17
lesson: >-
  The slope b is integrated out by importance sampling, which leaves an estimated curve in the intercept a. When every a
  uses the same draws the estimate is smooth and has a top to find; with fresh draws it is jagged, and the search stops
  on a lucky spike. Turn sharing off, then raise the number of draws.
covers: [probit-marginal-mode]
sources: ["Robert and Casella, Example 5.11"]
dataset: pima
spec:
  model: |
    a in (-3.2, -1.9)
    b ~ Flat()
    type ~ Bernoulli(pnorm(a + b * bmi))
  method: mc-objective
  settings: { latent: b, proposal: "StudentT(5, 0.065, 0.015)", draws: 100, tolerance: 0.001 }
  init: { a: -3.1 }
  view: { step: 1000000000, main: estimates, figures: [effective-draws] }
references:
  - { stat: best.a, is: -2.546133, se: 0.11, with: &many { settings: { draws: 1500, tolerance: 0.01 }, view: null } }
  - { stat: bestObjective, is: -124.737677, se: 0.07, with: *many }
  - { warning: fresh-draws, with: { settings: { shared: false }, view: null } }
