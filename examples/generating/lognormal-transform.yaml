title: Stretching a normal
order: 9
lesson: >-
  The exponential squeezes the low values of z together and spreads the high ones out. So the peak of x lies at exp(−σ²),
  while the dashed curve, which forgets the Jacobian, peaks at 1 and misses the draws. Raise σ to pull them further apart.
covers: [lognormal-transform]
sources: ["Koistinen, Example 3.1, §2.9"]
spec:
  model: |
    sigma <- slider(0.5, 0.1, 1.5)
    z <- rnorm(1)
    x <- exp(sigma * z)
  method: transformation
  settings: { claim: "x ~ LogNormal(0, sigma)" }
  view: { step: 1000000000, main: jacobian, figures: [map, qq] }
references:
  - { mean: x, is: 1.133148 }
  - { sd: x, is: 0.6039, se: 0.009 }
  - { stat: fitP.x, above: 0.001 }
