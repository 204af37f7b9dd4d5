title: Box-Muller turns a square into a bell
order: 12
featured: true
lesson: >-
  One uniform sets a radius and the other an angle, so the stripes of the square become rings. The two coordinates are
  independent standard normals. Use less than a whole turn and see how soon the test of that claim notices.
covers: [box-muller-pairs]
sources: ["Bayesian Inference and Computational Methods, §2.5", "Jin, Transformation Method", "Koistinen, Algorithm 2"]
spec:
  model: |
    turn <- slider(1, 0.25, 1, 0.05)
    u <- runif(1)
    v <- runif(1)
    radius <- sqrt(-2 * log(u))
    x <- radius * cos(2 * pi * turn * v)
    y <- radius * sin(2 * pi * turn * v)
  method: transformation
  settings:
    claim: |
      x ~ Normal(0, 1)
      y ~ Normal(0, 1)
  estimate: ["radius > 2", "x * y"]
  view: { step: 1000000000, focus: [x, y] }
references:
  - { mean: "radius > 2", is: 0.1353353 }
  - { mean: "x * y", is: 0 }
  - { stat: fitP.x, above: 0.001 }
  - { warning: claim-rejected, with: { estimate: [], sliders: { turn: 0.5 } } }
