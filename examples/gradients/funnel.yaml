title: Neal's funnel
order: 12
lesson: >-
  The spread of x shrinks with v, so no one step size suits both the mouth and the neck. Paths that enter the neck
  diverge, and a chain that gets in sticks there. Lower the depth to 1 and most of the trouble goes; raising the target
  acceptance only pushes it further down.
covers: []
spec:
  model: |
    depth <- slider(3, 0.5, 4)
    x ~ Normal(0, exp(v / 2))
    v ~ Normal(0, depth)
  method: nuts
  n: 2500
  view: { step: 1000000000 }
references:
  - { warning: divergences }
  - { mean: v, is: 0, with: { sliders: { depth: 1 } } }
  - { mean: x^2, is: 1.648721, with: { sliders: { depth: 1 }, estimate: [x^2] } }
