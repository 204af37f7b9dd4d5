title: Four cooling schedules
order: 15
lesson: >-
  The schedule decides which valleys a search ever sees. Cold from the start, it drops into the hollow beside
  it; cooled like 1 / log t, it roams widely and ends well above its own best. Each panel closes in on its own
  path, so read the axes; then try a schedule of your own.
covers: [egg-crate-annealing]
sources: ["Robert and Casella, Example 5.10"]
spec:
  label: T = 1/log(1 + t)
  model: |
    x in (-3, 3)
    y in (-3, 3)
    (x * sin(20*y) + y * sin(20*x))^2 * cosh(x * sin(10*x)) +
      (x * cos(10*y) - y * sin(10*x))^2 * cosh(y * cos(20*y))
  method: anneal
  settings: { goal: min, temperature: 1 / log(1 + t), scale: "min(0.1, 5 * tuning * sqrt(T))" }
  init: { x: 0.65, y: 0.8 }
  n: 2500
  compare:
    - { label: T = 0.95^t, settings: { temperature: 0.95^t } }
    - { label: T = 0.1/(1 + t), settings: { temperature: 0.1 / (1 + t) } }
    - { label: T = 0.1/√log(1 + t), settings: { temperature: 0.1 / sqrt(log(1 + t)) } }
  view: { step: 1000000000, figures: [compare-progress, progress] }
references:
  - { stat: searches.0.startObjective, is: 0.115442 }
  - { stat: bestObjective, below: 0.001 }
  - { stat: laterMean, is: 0.607482, se: 0.012, with: { settings: { temperature: 1, scale: 1 }, n: 100000, compare: [] } }
  - { stat: laterMean, is: 0.0677955, se: 0.002, with: { settings: { temperature: 0.1, scale: 0.7 }, n: 100000, compare: [] } }
