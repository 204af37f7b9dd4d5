title: Only the total matters
order: 3
lesson: >-
  The posterior of a Poisson mean depends on the counts only through their total and their number. Move some of the
  last count into the first: the path through the updates changes, but it ends at the same Gamma(17, 6).
covers: [poisson-gamma-k]
sources: ["Koistinen, section 5.3.1"]
spec:
  model: |
    moved <- slider(0, 0, 5, 1)
    y <- c(2 + moved, 4, 3, 1, 5 - moved)
    theta ~ Gamma(2, 1)
    y ~ Poisson(theta)
  method: posterior
  view: { step: 1000000000, main: updates }
references:
  - { stat: posterior, is: "Gamma(17, 6)" }
  - { stat: mean.theta, is: 2.833333 }
  - { stat: equalTailed.theta, is: [1.650521, 4.330500] }
  - { stat: posterior, is: "Gamma(17, 6)", with: { sliders: { moved: 4 } } }
