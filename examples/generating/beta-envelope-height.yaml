title: How high must the envelope be?
order: 26
lesson: >-
  At M = 2.67 the box just covers the density, and one proposal in M is kept. Drag M up and draws are wasted, but still
  right. Drag it down and the sampler speeds up while it quietly flattens the peak, which shifts the mean.
covers: [beta-envelope-height, beta-from-uniform]
sources: ["Robert and Casella, Example 2.7", "Jin, Effect of M"]
spec:
  model: |
    M <- slider(2.67, 0.5, 6, 0.01)
    x ~ Beta(2.7, 6.3)
  method: accept-reject
  settings: { proposal: "Uniform(0, 1)", bound: M }
  view: { step: 1000000000 }
references:
  - { stat: leastBound, is: 2.669744 }
  - { stat: acceptRate, is: 0.374532, se: 0.003 }
  - { mean: x, is: 0.3 }
  - { mean: x, is: 0.3140477, with: { sliders: { M: 1.5 } } }
  - { stat: acceptRate, is: 0.4994488, se: 0.0036, with: { sliders: { M: 1.5 } } }
  - { warning: low-envelope, with: { sliders: { M: 1.5 } } }
