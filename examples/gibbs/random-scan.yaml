title: Updates in random order
order: 5
lesson: >-
  Here a coin picks which unknown moves, so the path may run along the same line twice. Any such mixture of valid updates
  is valid, provided that the coin ignores the state. It is less efficient, though: the comparison takes the unknowns in
  turn, for twice the work a step, and has nearly four times the effective size.
covers: [hybrid-kernel, kernel-mixing]
sources: ["Robert and Casella, Section 7.6.3"]
spec:
  model: |
    rho <- slider(0.9, -0.99, 0.99, 0.01)  # the correlation
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  settings: { scan: random }
  estimate: ["x * y"]
  compare: [{ settings: { scan: fixed } }]
references:
  - { mean: "x * y", is: 0.9 }
  - { essBulk: x, is: 1078, se: 90 } # the correlation at lag k is 0.95^(k + 1) + 0.05^(k + 1)
  - { essBulk: x, is: 4199, se: 220, comparison: 1 }
