title: Regression curves from the posterior
order: 23
lesson: >-
  Each faint curve is one draw of the coefficients, so their spread is the doubt about the mean stopping distance:
  least in the middle of the data, and much less than the scatter of the cars. Raise the degree, and the curves fan
  out at the ends. The replicated data show a flaw in the model: some of its distances are negative.
dataset: cars
spec:
  model: |
    degree <- slider(1, 1, 3, 1)
    X <- outer(speed - 15, 0:degree, "^")
    b[1:(degree + 1)] ~ Flat()
    variance in (0, Inf)
    target += -log(variance)
    dist ~ Normal(X %*% b, var = variance)
  method: nuts
  n: 1000
  warmup: 500
  view: { step: 1000000000, main: regression-curves, figures: [replicated-data] }
references:
  # Under this prior the means follow from lm in R.
  - { mean: "b[1]", is: 41.40704 }
  - { mean: "b[2]", is: 3.932409 }
  - { mean: variance, is: 246.8157 }
