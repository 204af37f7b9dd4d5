title: Aiming at a rare event
order: 12
featured: true
lesson: >-
  A normal draw passes 4.5 about once in 300,000 tries, so plain counting sees nothing. Draw beyond 4.5 instead, and
  weight each draw by how much rarer it is under the normal: a thousand draws then give the probability to 4%. Drag the
  rate towards 4.9, where the proposal nearly matches the dashed ideal, and the error falls thirty-fold.
covers: [normal-tail]
sources: ["Robert and Casella, Example 3.5"]
spec:
  model: |
    cut <- slider(4.5, 1, 20, 0.1)
    # the proposal's rate
    rate <- slider(1, 0.2, 20, 0.1)
    z ~ Normal(0, 1)
  method: importance
  settings: { proposal: "Truncated(Exponential(rate), lower = cut)" }
  estimate: [z > cut]
  n: 1000
  view: { step: 1000000000 }
references:
  - { mean: z > cut, is: 3.397673e-6 }
  - { exact: z > cut, is: 3.397673e-6 }
  - { mcse: z > cut, is: 1.39551e-7, se: 5.0e-9 }
  - { mean: z > cut, is: 2.753624e-89, with: { sliders: { cut: 20, rate: 20 } } }
