title: Three ways down a curved valley
order: 6
lesson: >-
  The lowest point is (1, 1), at the end of a narrow, bent valley. The simplex stretches along the floor, steepest
  descent zigzags across it for thousands of steps, and Newton's method needs only a few. Drag the steepness down to 1
  and the three come much closer.
spec:
  model: |
    steepness <- slider(100, 1, 200)
    x in (-2, 2)
    y in (-4, 3)
    (1 - x)^2 + steepness * (y - x^2)^2
  method: nelder-mead
  settings: { goal: min }
  init: [{ x: -1.2, y: 1 }]
  compare:
    - { method: gradient-ascent, label: Steepest descent, settings: { goal: min }, n: 30000 }
    - { method: newton-raphson, settings: { goal: min } }
  view: { step: 1000000000, figures: [compare-progress, progress] }
references:
  - { stat: best.x, is: 1, within: 1.0e-6 }
  - { stat: best.y, is: 1, within: 1.0e-6 }
  - { stat: best.x, is: 1, within: 0.001, comparison: 1 }
  - { stat: steps, above: 1000, comparison: 1 }
  - { stat: best.y, is: 1, within: 1.0e-8, comparison: 2 }
