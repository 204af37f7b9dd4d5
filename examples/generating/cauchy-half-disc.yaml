title: Slopes of points in a half disc
order: 35
lesson: >-
  For the Cauchy density the region is a half disc, and the slope of a uniform point in it is a Cauchy draw. Points near
  the upright edge give the huge values. Raise the power for lighter tails, or type exp(-x^2 / 2), and the lab finds the
  new box.
covers: [cauchy-half-disc]
sources: ["Koistinen, Algorithm 5"]
spec:
  model: |
    power <- slider(1, 1, 5)
    1 / (1 + x^2)^power
  method: ratio-of-uniforms
  estimate: ["x > 1"]
references:
  - { stat: acceptRate, is: 0.785398, se: 0.0037 }
  - { stat: box.bMax, is: 1, within: 1e-6 }
  - { mean: "x > 1", is: 0.25 }
  - { stat: box.bMin, is: -0.857764, with: { model: exp(-x^2 / 2) } }
  - { stat: acceptRate, is: 0.730571, se: 0.0038, with: { model: exp(-x^2 / 2) } }
