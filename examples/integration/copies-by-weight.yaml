title: Copies in place of weights
order: 22
lesson: >-
  Each uniform draw is kept as often as its weight says, on average, so the copies pile up into the target. Rounding the
  weight at random adds the least noise. Switch to Poisson or geometric counts and watch the points spread from the line,
  and the error grow with them.
sources: ["Robert and Casella, Exercises 3.6, 3.10 and 3.12"]
spec:
  model: x ~ Beta(2.7, 6.3)
  method: random-replication
  settings: { proposal: "Uniform(0, 1)" }
references:
  - { mean: x, is: 0.3 }
  - { mean: x, is: 0.3, with: { settings: { copies: poisson } } }
  - { mean: x, is: 0.3, with: { settings: { copies: geometric } } }
