title: The score is a free control
order: 7
lesson: >-
  The gradient of any smooth log posterior has mean zero, so it is a control that costs no thought. This posterior is
  nearly normal, which makes the gradient nearly linear in the coefficients, and over 99% of the variance goes. Set the
  proposal to auto to gain more still.
covers: [pima-logit-controls]
sources: ["Robert and Casella, Example 4.11"]
dataset: pima
spec:
  model: |
    theta[1:2] ~ Flat()
    type ~ Bernoulli(logit = theta[1] + theta[2] * (bmi - 32.31))
  method: control-variates
  settings: { controls: score, proposal: "Normal(c(-0.72, 0.1), c(0.55, 0.2))" }
  view: { step: 1000000000, main: with-and-without, figures: [controls, distribution] }
references:
  - { mean: "theta[1]", is: -0.733714 }
  - { mean: "theta[2]", is: 0.106904 }
  - { stat: essShare, is: 0.0763214, se: 0.0023 }
  - { stat: perplexity, is: 0.101472, se: 0.003 }
  - { stat: varianceRatio, below: 0.02 }
