title: How many spare calculators?
order: 15
featured: true
lesson: >-
  Two of thirty students forgot a calculator, and another 25 are to sit the exam. Plugging in 2/30 says that four
  spares suffice 95% of the time; allowing for the doubt about p says six. The two estimates of the chance that nobody
  forgets agree, but averaging the binomial probability has less than half the error of counting. Change the number
  who forgot, or the level.
covers: [forgotten-calculators]
sources: ["Bayesian Inference and Computational Methods, Example 1.10"]
spec:
  model: |
    forgot <- slider(2, 0, 30, 1)
    p ~ Uniform(0, 1)
    forgot ~ Binomial(30, p)
  method: predictive
  settings: { future: "Binomial(25, p)", threshold: 5 }
  estimate: ["yNew == 0", "dbinom(0, 25, p)"]
  view: { figures: [predictive-cdf, predictive] }
references:
  - { mean: yNew, is: 2.34375 }
  - { exact: yNew, is: 2.34375, within: 1.0e-6 }
  - { mean: yNew == 0, is: 0.1621573 }
  - { exact: "dbinom(0, 25, p)", is: 0.1621573 }
  - { sd: "dbinom(0, 25, p)", is: 0.162447, se: 0.002 }
  - { stat: upperBound.predictive, is: 6 }
  - { stat: upperBound.plugIn, is: 4 }
  - { stat: exceedance.predictive, is: 0.0692258 }
