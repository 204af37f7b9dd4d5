title: How wide should a proposal be?
order: 13
lesson: >-
  A proposal wider than the target keeps every weight small, and for x² it even beats drawing from the target itself.
  Drag s below 0.71 and the weights lose their variance: the rare draws in the tails carry huge weights, and between
  them the estimate sits too low with a confident error bar.
covers: [proposal-width]
sources: ["Koistinen, section 4.6.1"]
spec:
  model: |
    # the sd of the proposal
    s <- slider(2, 0.3, 4, 0.05)
    x ~ Normal(0, 1)
  method: importance
  settings: { proposal: "Normal(0, s)" }
  estimate: [x^2]
  sweep: { over: sliders.s, values: "seq(0.4, 4, by = 0.2)" }
  view: { step: 1000000000, figures: [sweep, weights] }
references:
  - { mean: x^2, is: 1 }
  - { stat: variancePerDraw, is: 0.481004, se: 0.004 }
  - { stat: weightCV, is: 0.715443, se: 0.007 }
  - { warning: heavy-weights, with: { sweep: null, sliders: { s: 0.5 } } }
  - { stat: variancePerDraw, is: 0.444825, se: 0.004, with: { sweep: null, method: control-variates, settings: { proposal: "Normal(0, s)", controls: "1" } } }
