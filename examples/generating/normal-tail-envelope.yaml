title: Proposing straight into the tail
order: 24
lesson: >-
  Redrawing until a normal passes 4 would keep three proposals in 100,000. An exponential that starts at 4 hugs the tail
  so well that 95% are kept. Drag its rate to find the best, a little above the threshold.
sources: ["Robert and Casella, Exercise 2.22"]
spec:
  model: |
    rate <- slider(4, 1, 8)
    x ~ Truncated(Normal(0, 1), lower = 4)
  method: accept-reject
  settings: { proposal: "Truncated(Exponential(rate), lower = 4)" }
references:
  - { mean: x, is: 4.225607 }
  - { stat: acceptRate, is: 0.94661, se: 0.0022 }
  - { stat: acceptRate, is: 0.974928, se: 0.0016, with: { sliders: { rate: 4.236068 } } }
