title: Five ways to the evidence
order: 25
lesson: >-
  Each box holds 20 repeats of one estimator of the same evidence. The harmonic mean is nearly always too high and now
  and then far too low, while the same formula with a narrow reference is as good as any. The bridge and the path start
  from the posterior under a normal prior. Drag the observation away from 2.5, and see which of them suffer as their
  references go stale.
covers: [cauchy-normal-evidence]
sources: ["Robert and Casella, Exercises 4.1, 4.2, 4.13 and 4.14"]
spec:
  model: |
    # the observation
    x <- slider(2.5, 0, 6, 0.1)
    theta ~ Cauchy(0, 1)
    x ~ Normal(theta, 1)
  label: bridge
  method: bridge-sampling
  settings: { reference: "Normal(1.25, var = 0.5)" }
  n: 1000
  chains: 1
  warmup: 50
  replicates: 20
  compare:
    - { label: Gelfand-Dey, method: gelfand-dey, settings: { reference: "Normal(1.75, 0.9)" } }
    - { label: harmonic mean, method: gelfand-dey, settings: { reference: prior } }
    - { label: path, method: path-sampling, settings: { reference: "Normal(1.25, var = 0.5)", rungs: 4 } }
    - { label: weights, method: importance, settings: { proposal: "Normal(2.5, 1)" } }
  view: { step: 1000000000, main: compare-spread, figures: [overlap, compare-convergence] }
references:
  - { mean: logEvidence, is: -2.769611 }
  - { exact: logEvidence, is: -2.769611 }
  - { comparison: 1, mean: logEvidence, is: -2.769611 }
  - { comparison: 1, stat: relativeSD, is: 0.187765, se: 0.012 }
  - { comparison: 2, warning: heavy-weights }
  - { comparison: 3, mean: logEvidence, is: -2.769611 }
