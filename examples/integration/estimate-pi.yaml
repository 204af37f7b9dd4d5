title: Darts for π
order: 1
featured: true
lesson: >-
  Darts land anywhere in a square, and the circle inside it takes up π/4 of its area, so four times the share of hits
  estimates π. Watch the running mean settle inside its band. The error shrinks slowly: a hundred times the draws buy
  one more digit. Drag p to aim at another shape, whose area may have no simple formula.
spec:
  model: |
    # p = 2 makes a circle
    p <- slider(2, 0.5, 6, 0.1)
    x ~ Uniform(-1, 1)
    y ~ Uniform(-1, 1)
    hit <- abs(x)^p + abs(y)^p < 1
    # the square has area 4
    area <- 4 * hit
  method: monte-carlo
  estimate: [area]
  view: { figures: [convergence, coverage] }
references:
  - { mean: area, is: 3.141593 }
  - { exact: area, is: 3.141593 }
  - { mcse: area, is: 0.01642, within: 0.0005 }
  - { mean: area, is: 2, with: { sliders: { p: 1 } } }
