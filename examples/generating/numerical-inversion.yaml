title: Inverting any density
order: 2
lesson: >-
  No formula gives the quantiles of this density, so the lab integrates it and solves F(x) = u for each draw. Each bump
  of the density is a steep stretch of the curve. Raise the number of ripples, or type a density of your own.
spec:
  model: |
    ripples <- slider(5, 0, 12)
    exp(-x^2) * (2 + sin(ripples * x) + sin(2 * x))
  method: inverse-transform
  estimate: ["x > 1"]
references:
  - { mean: x, is: 0.1863528 }
  - { mean: "x > 1", is: 0.09307101 }
