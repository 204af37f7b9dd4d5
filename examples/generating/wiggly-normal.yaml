title: The acceptance rate measures an area
order: 33
lesson: >-
  The ratio of this target to the normal has dozens of local peaks, and the bound must clear the highest. The area under
  the envelope is M, so M times the acceptance rate estimates the area under the target, 5.894. Widen the proposal: both
  factors change and their product stays.
covers: [wiggly-normal]
sources: ["Robert and Casella, Exercise 2.18"]
spec:
  model: |
    width <- slider(1, 1, 3)
    exp(-x^2 / 2) * (sin(6 * x)^2 + 3 * cos(x)^2 * sin(4 * x)^2 + 1)
  method: accept-reject
  settings: { proposal: "Normal(0, width)" }
references:
  - { stat: bound, is: 10.94031 }
  - { stat: acceptRate, is: 0.538773, se: 0.0037 }
  - { stat: normaliser, is: 5.89434, se: 0.04 }
  - { stat: normaliser, is: 5.89434, se: 0.05, with: { sliders: { width: 2 } } }
