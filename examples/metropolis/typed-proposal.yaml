title: A proposal of your own
order: 12
lesson: >-
  This proposal takes longer steps where x is large, so a move and its reverse are not equally likely. Each sentence
  splits the ratio into the target's part and the Hastings factor that makes up for that. Switch the factor off and the
  histogram slides towards zero; then type another proposal in the current x.
spec:
  model: |
    spread <- slider(1, 0.1, 3)
    x ~ Gamma(3, 1)
  method: metropolis-hastings
  settings: { proposal: "LogNormal(log(x), spread)" }
  n: 5000
references:
  - { mean: x, is: 3 }
  - { stat: acceptRate, is: 0.55674, se: 0.005 }
  - { mean: x, is: 2, with: { settings: { hastings: false } } }
