title: A band for the whole path
order: 18
lesson: >-
  A pointwise band holds the estimate at any one moment, but about half of all paths leave it at some moment. To hold a
  whole path takes the wider band, which comes from Brownian motion. The integral here is the evidence for a Cauchy
  prior; change the proposal to Cauchy(0, 1) and both bands double.
covers: [cauchy-normal-brownian]
sources: ["Robert and Casella, Example 4.5"]
spec:
  model: |
    # 1 gives the numerator of the posterior mean
    power <- slider(0, 0, 2, 1)
    theta^power * dcauchy(theta) * dnorm(2.5, theta, 1)
  method: monte-carlo
  settings: { proposal: "Normal(2.5, 1)" }
  n: 1000
  replicates: 400
  view: { step: 1000000000, main: brownian-band, figures: [replicate-band, ellipsoid-band] }
references:
  - { mean: integral, is: 0.06268641 }
  - { sd: integral, is: 0.0551545, se: 0.0025 }
  - { exact: integral, is: 0.1098024, with: { replicates: 0, sliders: { power: 1 } } }
  - { sd: integral, is: 0.104839, se: 0.003, with: { replicates: 0, settings: { proposal: "Cauchy(0, 1)" } } }
  - { stat: pathCoverage, above: 0.85 }
  - { stat: pointwisePathCoverage, below: 0.7 }
