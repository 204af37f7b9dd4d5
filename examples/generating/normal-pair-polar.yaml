title: The polar method
order: 13
lesson: >-
  A point that falls inside the disc already has a uniform angle, so no sine or cosine is needed: it is only moved along
  its ray. The price is the corners, 21% of the square. Change the condition to s < 0.8 and a hole opens in the middle
  of the bell.
covers: [normal-pair-polar]
sources: ["Koistinen, Algorithms 2 to 4"]
spec:
  model: |
    u <- runif(1, -1, 1)
    v <- runif(1, -1, 1)
    s <- u^2 + v^2
    x <- u * sqrt(-2 * log(s) / s)
    y <- v * sqrt(-2 * log(s) / s)
  method: transformation
  settings:
    keep: s < 1
    claim: |
      x ~ Normal(0, 1)
      y ~ Normal(0, 1)
  estimate: ["x^2 + y^2 > 4"]
  view: { step: 1000000000, focus: [x, y] }
references:
  - { stat: acceptRate, is: 0.785398, se: 0.0037 }
  - { mean: "x^2 + y^2 > 4", is: 0.135335 }
  - { stat: fitP.y, above: 0.001 }
