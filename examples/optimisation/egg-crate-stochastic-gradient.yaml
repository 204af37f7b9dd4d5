title: Gains decide where a noisy descent ends
order: 12
lesson: >-
  Four searches leave the same point and differ only in how the gain α and the probe β shrink. A gain that falls like
  1 / log t keeps the search jumping about, and a hundredth of it runs out of steps on the way. With α = 1 / t it travels and
  then settles. Change the seed to see how much is luck.
covers: [egg-crate-stochastic-gradient]
sources: ["Robert and Casella, Example 5.7"]
spec:
  label: α = 1/t, β = t^−0.1
  model: |
    x in (-3, 3)
    y in (-3, 3)
    (x * sin(20*y) + y * sin(20*x))^2 * cosh(x * sin(10*x)) +
      (x * cos(10*y) - y * sin(10*x))^2 * cosh(y * cos(20*y))
  method: stochastic-gradient
  settings: { goal: min, gain: 1 / (t + 1), probe: (t + 1)^-0.1, maxStep: 1 }
  init: { x: 0.65, y: 0.8 }
  n: 1000
  compare:
    - { label: "α = 1/t, β = t^−0.5", settings: { probe: (t + 1)^-0.5 } }
    - { label: α = 1/log t, settings: { gain: 1 / log(t + 1), probe: log(t + 1)^-0.1 } }
    - { label: α = 0.01/log t, settings: { gain: 0.01 / log(t + 1), probe: log(t + 1)^-0.1 } }
  view: { step: 1000000000, figures: [compare-progress, progress] }
references:
  - { stat: searches.0.startObjective, is: 0.115442 }
  - { stat: &low [replicateMeans, atLast.objective < 0.001], above: 0.97, with: &many { replicates: 40, estimate: [objective < 0.001] } }
  - { stat: *low, is: 0.99, se: 0.017, comparison: 1, with: *many }
  - { stat: *low, is: 0.14, se: 0.057, comparison: 2, with: *many }
  - { stat: *low, below: 0.03, comparison: 3, with: *many }
