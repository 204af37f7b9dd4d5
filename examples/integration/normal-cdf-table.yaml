title: A normal table by counting
order: 4
lesson: >-
  The share of normal draws below t estimates Φ(t). Each further digit costs a hundred times the draws, which is the
  slope of −½ in the plot of error against cost. Far in the tail the error looks small, but it is as large as the tail
  probability itself: drag t to 3.7 and compare the two.
covers: [normal-cdf-table]
sources: ["Robert and Casella, Example 3.4"]
spec:
  model: |
    t <- slider(1.65, 0, 4, 0.01)
    cuts <- c(0, 0.67, 0.84, 1.28, 1.65, 2.32, 2.58, 3.09, 3.72)
    z ~ Normal(0, 1)
  method: monte-carlo
  estimate: [z > t, z < cuts]
  n: 30000
  sweep: { over: n, values: "10^seq(2, 4.5, by = 0.25)", show: [z > t], fresh: true }
  view: { step: 1000000000, main: error-cost, figures: [sweep] }
references:
  - { mean: z > t, is: 0.049471 }
  - { mean: "z < cuts[2]", is: 0.748571 }
  - { mean: "z < cuts[6]", is: 0.989830 }
  - { exact: "z < cuts[8]", is: 0.998999 }
