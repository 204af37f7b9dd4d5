title: Newton's method and where it starts
order: 5
featured: true
lesson: >-
  Four starts on one likelihood meet four fates: the main peak, a lesser peak, the saddle between them, and a leap off
  the map. Newton's method only looks for level ground, and does not ask whether it is a summit. Click to move a start,
  then turn on the safeguard and see the saddle and the leap go.
covers: [mixture-newton]
sources: ["Robert and Casella, Example 5.2"]
dataset: mixture400
spec:
  model: |
    p <- slider(0.25, 0.05, 0.5)
    mu1 in (-2, 5)
    mu2 in (-2, 5)
    x ~ Mixture(c(p, 1 - p), Normal(mu1, 1), Normal(mu2, 1))
  method: newton-raphson
  init: [{ mu1: 0, mu2: 3 }, { mu1: 4, mu2: 4.5 }, { mu1: 2, mu2: 1 }, { mu1: 3, mu2: 0 }]
  view: { step: 1000000000 }
references:
  - { path: draws.mu1.0, is: 0.0694367 }
  - { path: draws.mu2.0, is: 2.479328 }
  - { stat: best.mu1, is: 0.174029 }
  - { stat: best.mu2, is: 2.517818 }
  - { stat: bestObjective, is: -695.862809 }
  - { stat: searches.1.lastObjective, is: -730.986132 }
  - { stat: searches.2.last.mu1, is: 1.913087 }
  - { warning: not-an-optimum }
  - { warning: left-domain }
