title: The Challenger O-rings
order: 16
lesson: >-
  Each draw is a curve for the chance of O-ring damage against launch temperature, in °F. No earlier flight was colder
  than 53°, yet nearly every curve gives a high risk below that. Drag the forecast temperature down to the 31° of the
  launch, and see how sure the posterior is.
covers: [challenger-logistic-mh]
sources: ["Robert and Casella, Exercise 6.13", "Dalal, Fowlkes and Hoadley (1989)"]
spec:
  model: |
    forecast <- slider(60, 30, 85, 1)
    a ~ Flat(); b ~ Flat()
    damage ~ Bernoulli(logit = a + b * temp)
    risk <- plogis(a + b * forecast)
  data:
    temp: [53, 57, 58, 63, 70, 70, 75, 66, 67, 67, 67, 68, 69, 70, 70, 72, 73, 75, 76, 76, 78, 79, 81]
    damage: [1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  method: independence
  estimate: [risk]
  n: 5000
  warmup: 0
  view: { step: 1000000000, main: regression-curves, figures: [histograms] }
references:
  - { mean: a, is: 18.98 }
  - { mean: b, is: -0.2909 }
  - { mean: risk, is: 0.7704 }
  - { mean: risk, is: 0.9801, with: { sliders: { forecast: 40 } } }
