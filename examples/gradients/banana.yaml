title: The banana
order: 10
featured: true
lesson: >-
  A normal density bent along a parabola has no one direction that suits every step. NUTS follows the bend, and crosses
  the whole target in a move or two. Drag the bend up and the tuned step must shrink, or switch to the random walk
  and see how many more draws it needs.
covers: []
spec:
  model: |
    bend <- slider(0.5, 0, 2)
    x ~ Normal(0, 1)
    y ~ Normal(bend * (x^2 - 1), 0.5)
  method: nuts
  settings: { targetAccept: 0.95 }
  n: 2500
references:
  - { mean: x, is: 0 }
  - { mean: y, is: 0 }
  - { mean: y^2, is: 0.75, with: { estimate: [y^2] } }
  - { rhat: y, below: 1.01 }
