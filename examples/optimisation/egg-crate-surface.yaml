title: A surface that defeats descent
order: 11
lesson: >-
  Each descent ends in the hollow that it starts near, or stalls on the floor of a narrow valley. The lowest value is 0, reached all along x = 0
  and at scattered points, so judge a search by its value and not by its place. Switch to simulated annealing, which
  samples exp(−h / T) and can cross the ridges, or shrink the box to look closer.
covers: [egg-crate-surface]
sources: ["Robert and Casella, Example 5.6"]
spec:
  model: |
    reach <- slider(1.5, 0.3, 3)
    x in (-reach, reach)
    y in (-reach, reach)
    h <- (x * sin(20*y) + y * sin(20*x))^2 * cosh(x * sin(10*x)) +
      (x * cos(10*y) - y * sin(10*x))^2 * cosh(y * cos(20*y))
    h
  method: gradient-ascent
  settings: { goal: min, tolerance: 0.00001 }
  chains: 8
  view: { step: 1000000000 }
references:
  - { stat: searches.0.startObjective, is: 3.933914, with: { init: { x: 1, y: 1 } } }
  - { stat: best.x, is: 0.6283185, within: 1.0e-5, with: &small { init: { x: 0.65, y: 0.8 }, settings: { stepSize: 0.001, tolerance: 1.0e-9 } } }
  - { stat: best.y, is: 0.7853982, within: 1.0e-5, with: *small }
  - stat: [replicateMeans, atLast.36 * exp(-h)]
    is: 5.43935
    se: 0.33
    with: { method: uniform-search, sliders: { reach: 3 }, n: 1, chains: 1, replicates: 1000, estimate: [36 * exp(-h)] }
