title: A posterior from prior draws
order: 36
lesson: >-
  Propose from the prior, and the ratio of target to proposal is the likelihood, so its maximum is the bound. The draws
  are exact, but only 2% survive, since the prior seldom goes where the data point. Move the prior's centre to 3.
covers: [posterior-from-prior]
sources: ["Robert and Casella, Exercise 2.23"]
spec:
  model: |
    centre <- slider(0, -3, 6)
    theta ~ Cauchy(centre, 1)
    x ~ Normal(theta, 1)
  data: { x: [2.37, 3.18, 2.16, 4.60, 3.33, 2.18, 3.49, 3.74, 3.58, 2.69] }
  method: accept-reject
  settings: { proposal: prior }
  n: 4000
references:
  - { stat: acceptRate, is: 0.0239304, se: 0.00038 }
  - { mean: theta, is: 3.072793 }
  - { sd: theta, is: 0.318731, se: 0.0036 }
