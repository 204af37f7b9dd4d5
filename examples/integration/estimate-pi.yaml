title: Darts for π
order: 1
featured: true
lesson: >-
  Darts land anywhere in a square, and the circle inside it takes up π/4 of its area, so four times the share of hits
  estimates π. Watch the running mean settle inside its band. The error shrinks slowly: a hundred times the draws buy
  one more digit. Drag the power to aim at another shape, whose area may have no simple formula.
spec:
  model: |
    power <- slider(2, 0.5, 6, 0.1)   # 2 makes a circle
    x ~ Uniform(-1, 1)
    y ~ Uniform(-1, 1)
    hit <- abs(x)^power + abs(y)^power < 1
    area <- 4 * hit                   # the square has area 4
  method: monte-carlo
  estimate: [area]
  view: { figures: [convergence, coverage] }
references:
  - { mean: area, is: 3.141593 }
  - { exact: area, is: 3.141593 }
  - { mcse: area, is: 0.01642, within: 0.0005 }
  - { mean: area, is: 2, with: { sliders: { power: 1 } } }
