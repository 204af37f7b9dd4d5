title: An average that never settles
order: 5
lesson: >-
  The Cauchy distribution has no mean, and the average of any number of its draws is as wild as a single one. Each path
  calms down for a while, until one huge draw throws it off. Raise the degrees of freedom: above 1 there is a mean to
  settle on, and above 2 the error bar starts to tell the truth.
covers: [cauchy-running-mean]
sources: ["Koistinen, section 4.1"]
spec:
  model: |
    # 1 is the Cauchy
    df <- slider(1, 1, 5, 0.1)
    x ~ StudentT(df)
  method: monte-carlo
  n: 50000
  replicates: 20
  view: { step: 1000000000, main: replicate-band, figures: [convergence, distribution] }
references:
  - { warning: no-mean }
  - { q975: x, is: 12.7062, se: 0.36 }
  - { warning: infinite-variance, with: { replicates: 0, sliders: { df: 1.5 } } }
  - { mean: x, is: 0, with: { replicates: 0, sliders: { df: 5 } } }
