title: A Poisson with a random rate
order: 18
lesson: >-
  Draw a rate from a gamma, then a count at that rate, and forget the rate. What is left is negative binomial, wider
  than any one Poisson because low and high rates feed its two ends. Lower the shape to make it more skewed.
covers: [negative-binomial-mixture]
sources: ["Robert and Casella, Example 2.6"]
spec:
  model: |
    shape <- slider(6, 0.5, 20)
    rate ~ Gamma(shape, 3 / 7)
    x ~ Poisson(rate)
  method: composition
  settings: { claim: "x ~ NegBinomial(shape, 0.3)" }
  estimate: ["x == 10"]
  view: { step: 1000000000, main: components }
references:
  - { mean: x, is: 14 }
  - { sd: x, is: 6.8313, se: 0.06 }
  - { mean: "x == 10", is: 0.0618391 }
  - { stat: fitP.x, above: 0.001 }
