title: The best envelope of a family
order: 28
lesson: >-
  Every Laplace density can be raised to cover the normal, but a narrow one must be raised for the tails and a wide one
  for the peak. The acceptance rate is highest at rate 1, where it is 76%. Drag the rate and watch the points of contact
  move.
covers: [tuned-envelopes]
sources: ["Robert and Casella, Exercise 2.8"]
spec:
  model: |
    rate <- slider(1, 0.2, 2.5)
    x ~ Normal(0, 1)
  method: accept-reject
  settings: { proposal: "Laplace(0, 1 / rate)" }
  n: 5000
  sweep: { over: sliders.rate, values: "seq(0.2, 2.4, by = 0.2)", show: [acceptRate] }
references:
  - { stat: bound, is: 1.315489 }
  - { stat: acceptRate, is: 0.760173, se: 0.0053 }
  - { path: sweep.outcomes.bound.9, is: 2.947807 }
