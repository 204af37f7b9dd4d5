title: Stretching a normal
order: 9
lesson: >-
  Six equally likely stripes of z go through the exponential, which squeezes the low ones and spreads the high ones. So
  the peak of x lies at exp(−σ²), below the image of the normal's peak at 1: that is the Jacobian at work. Raise σ to
  pull them further apart.
covers: [lognormal-transform]
sources: ["Koistinen, Example 3.1, §2.9"]
spec:
  model: |
    sigma <- slider(0.5, 0.1, 1.5)
    z <- rnorm(1)
    x <- exp(sigma * z)
  method: transformation
  settings: { claim: "x ~ LogNormal(0, sigma)" }
references:
  - { mean: x, is: 1.133148 }
  - { sd: x, is: 0.6039, se: 0.009 }
  - { stat: fitP.x, above: 0.001 }
