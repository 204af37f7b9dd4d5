title: Jöhnk's beta generator
order: 11
lesson: >-
  Two powers of uniforms, kept when their sum is at most one, give a beta with any shapes. At these shapes only one pair
  in seventy is kept. Drag both below 1, where the method is at its best.
sources: ["Robert and Casella, Exercise 2.16"]
spec:
  model: |
    a <- slider(2.7, 0.2, 4)
    b <- slider(6.3, 0.2, 7)
    A <- runif(1)^(1 / a)
    B <- runif(1)^(1 / b)
    x <- A / (A + B)
  method: truncation
  settings: { keep: A + B <= 1, claim: "x ~ Beta(a, b)" }
  n: 2000
  view: { step: 1000000000 }
references:
  - { stat: acceptRate, is: 0.0146127, se: 0.00033 }
  - { mean: x, is: 0.3 }
  - { stat: fitP.x, above: 0.001 }
