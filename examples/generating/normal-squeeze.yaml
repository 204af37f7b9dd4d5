title: A cheap floor saves evaluations
order: 31
lesson: >-
  A parabola lies under the normal density, so a point beneath it can be kept without working out an exponential. That
  settles 57% of proposals. Clear the squeeze and the draws are exactly the same.
covers: [normal-squeeze]
sources: ["Jin, Algorithm 4"]
spec:
  model: x ~ Normal(0, 1)
  method: accept-reject
  settings: { proposal: "Laplace(0, 1)", squeeze: "max(0, 1 - x^2 / 2) / sqrt(2 * pi)" }
  view: { step: 1000000000 }
references:
  - { stat: bound, is: 1.315489 }
  - { stat: squeezeRate, is: 0.5718426, se: 0.0044 }
  - { stat: acceptRate, is: 0.7601735, se: 0.0038 }
  - { stat: evaluationsPerDraw, is: 0.5632365, se: 0.008 }
