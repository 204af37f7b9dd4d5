title: An envelope with tails too light
order: 29
lesson: >-
  A gamma with a whole shape is a sum of exponentials, and at rate 5.77 it covers this target with only 4% to spare.
  Drag the rate past the target's 6.2. The curves still look close, but far out the target is on top, whatever the
  bound.
sources: ["Robert and Casella, Exercise 2.17"]
spec:
  model: |
    b <- slider(5.767442, 3, 8)
    x ~ Gamma(4.3, 6.2)
  method: accept-reject
  settings: { proposal: "Gamma(4, b)" }
references:
  - { stat: bound, is: 1.038322 }
  - { mean: x, is: 0.6935484 }
  - { warning: unbounded-ratio, with: { sliders: { b: 7 } } }
