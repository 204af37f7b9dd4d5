title: Ten pumps
order: 9
featured: true
lesson: >-
  Each pump has its own failure rate, and the rates share a prior whose parameter, beta, is learnt from them all. Every
  conditional is a gamma. In the intervals, pumps 7 and 8 were watched only briefly, so they lean most on the others;
  raise alpha to pull all ten together. Change a number in the conditionals and the lab names the line that is wrong.
covers: [pump-failures, gibbs-hierarchical]
sources: ["Robert and Casella, Example 7.12"]
spec:
  model: |
    alpha <- slider(1.8, 0.2, 10, 0.1)
    beta ~ Gamma(0.01, 1)
    lambda[1:10] ~ Gamma(alpha, beta)
    x ~ Poisson(lambda * t)
  data:
    x: [5, 1, 5, 14, 3, 19, 1, 1, 4, 22]
    t: [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48]
  method: gibbs
  settings:
    conditionals: |
      lambda ~ Gamma(x + alpha, t + beta)
      beta ~ Gamma(0.01 + 10 * alpha, 1 + sum(lambda))
  n: 5000
  view: { step: 1000000000, main: intervals, focus: [beta, "lambda[7]"], figures: [trace] }
references:
  - { mean: beta, is: 2.469030 }
  - { sd: beta, is: 0.712888, se: 0.005 }
  - { mean: "lambda[1]", is: 0.0702597 }
  - { mean: "lambda[7]", is: 0.827651 }
  - { mean: "lambda[10]", is: 1.843386, with: { settings: { conditionals: "" } } }
