title: A closer envelope wastes less
order: 27
lesson: >-
  A beta with whole shapes is easy to draw, and follows this target far better than a box does: 60% of proposals are
  kept, against 37%. Drag the proposal's shapes towards the target's. Go past them and its tails are too light for any
  bound.
covers: [beta-from-beta]
sources: ["Robert and Casella, Example 2.8"]
spec:
  model: |
    a <- slider(2, 1, 4, 0.1)
    b <- slider(6, 1, 8, 0.1)
    x ~ Beta(2.7, 6.3)
  method: accept-reject
  settings: { proposal: "Beta(a, b)" }
  compare:
    - { settings: { proposal: "Uniform(0, 1)" } }
references:
  - { stat: bound, is: 1.671808 }
  - { stat: acceptRate, is: 0.598155, se: 0.0038 }
  - { stat: bound, is: 2.669744, comparison: 1 }
  - { mean: x, is: 0.3 }
  - { warning: unbounded-ratio, with: { sliders: { a: 3 } } }
