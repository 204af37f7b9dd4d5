title: Climbing a staircase
order: 3
lesson: >-
  For whole numbers the distribution function is a staircase, and each step is as tall as its value's chance. One search
  serves any such law: try Poisson(7). Searching upward takes one comparison more than the mean, so start from the mode
  and watch the count fall.
covers: [binomial-poisson-table]
sources: ["Robert and Casella, Example 2.4"]
spec:
  model: |
    p <- slider(0.3, 0.05, 0.95)
    x ~ Binomial(10, p)
  method: inverse-transform
  settings: { search: upward }
  estimate: ["x <= 2"]
references:
  - { mean: "x <= 2", is: 0.382783 }
  - { exact: "x <= 2", is: 0.382783 }
  - { stat: comparisons, is: 4, se: 0.0145 }
  - { mean: "x <= 2", is: 0.0296362, with: { model: x ~ Poisson(7) } }
