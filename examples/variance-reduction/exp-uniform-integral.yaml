title: A control variate
order: 1
featured: true
lesson: >-
  The mean of u is known to be ½, so the draws reveal their own luck: if u came out high, eᵘ did too. Sliding along the
  fitted line to the known mean removes 98% of the variance. Make the controls c(u, u^2), and a thousand draws are worth
  over eight million.
covers: [exp-uniform-integral]
sources: ["Koistinen, Examples 4.1 and 4.2"]
spec:
  model: u ~ Uniform(0, 1)
  method: control-variates
  settings: { controls: u }
  estimate: [exp(u)]
  n: 1000
  replicates: 100
  view: { step: 1000000000, main: controls, figures: [with-and-without, coverage] }
references:
  - { mean: exp(u), is: 1.718282 }
  - { stat: beta.0, is: 1.690309, se: 0.009 }
  - { stat: variancePerDraw, is: 0.00394022, se: 0.00015 }
  - { stat: variancePerDraw, is: 2.783544e-5, se: 1.1e-6, with: { settings: { controls: "c(u, u^2)" } } }
  - { mean: exp(u), is: 1.718282, with: { settings: { pilot: 100 } } }
