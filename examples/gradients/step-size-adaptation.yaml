title: Warm-up finds the step size
order: 7
lesson: >-
  Dual averaging lengthens the step after a likely move and shortens it after an unlikely one, until the mean acceptance
  meets its target. The steps it tries stay noisy, so it keeps their average. Here 80% needs a step near 1.37; ask for 95%
  and see it shrink.
covers: [step-size-adaptation]
sources: ["Jin, Adaptively Tune ε", "Hoffman and Gelman (2014)"]
spec:
  model: x ~ Normal(0, 1)
  method: mala
  settings: { targetAccept: 0.8, metric: unit }
  n: 5000
  warmup: 2000
  view: { step: 1000000000, main: adaptation, figures: [trace] }
references:
  - { stat: stepSize, is: 1.374956, within: 0.14 }
  - { stat: acceptRate, is: 0.8, se: 0.002, with: { settings: { stepSize: 1.374956 } } }
  - { mean: x, is: 0 }
