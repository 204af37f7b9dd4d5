title: Darts under a curve
order: 25
featured: true
lesson: >-
  Points fall evenly in a box, and those under the curve are kept. Their positions follow the curve, although nobody
  worked out its normalising constant. Raise the power: the lab finds the new height of the box, and more darts are
  wasted.
covers: [beta22-rejection]
sources: ["Bayesian Inference and Computational Methods, Example 2.3", "Jin, Algorithm 3"]
spec:
  model: |
    power <- slider(1, 0, 10)
    y in (0, 1)
    (y * (1 - y))^power
  method: accept-reject
  settings: { proposal: "Uniform(0, 1)", proposals: 10000 }
references:
  - { stat: bound, is: 0.25, within: 1e-7 }
  - { stat: acceptRate, is: 0.666667, se: 0.0047 }
  - { mean: y, is: 0.5 }
  - { sd: y, is: 0.223607, se: 0.0015 }
