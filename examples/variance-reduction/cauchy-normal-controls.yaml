title: How many controls?
order: 6
lesson: >-
  The odd powers of a centred normal draw all have mean zero, so each can serve as a control. The first removes two
  fifths of the variance and the second half of what is left. Drag k further: later ones add almost nothing, and each
  has a coefficient to be estimated.
covers: [cauchy-normal-controls]
sources: ["Robert and Casella, Example 4.10"]
spec:
  model: |
    # how many controls
    k <- slider(2, 1, 5, 1)
    theta ~ Normal(2.5, 1)
    h <- theta / (1 + theta^2)
  method: control-variates
  settings: { controls: "(theta - 2.5)^(2 * (1:k) - 1)", means: "0" }
  estimate: [h]
  n: 10000
  view: { step: 1000000000, main: with-and-without, figures: [controls] }
references:
  - { mean: h, is: 0.3449544 }
  - { stat: varianceRatio, is: 0.308261, se: 0.03 }
  - { stat: beta.0, is: -0.0593212, se: 0.002, with: { sliders: { k: 1 } } }
