title: Searching where the top is likely to be
order: 9
lesson: >-
  Tries drawn round the sample median reach the top sooner than uniform ones, but a t as wide as the data helps only a
  little: the likelihood is sixteen times narrower. Give the proposal the likelihood's own width, the root of 2 / n,
  and one try in eight lands within 0.1 of the maximum. Move its centre to 1 and the guide becomes a hindrance.
covers: [cauchy-guided-search]
sources: ["Robert and Casella, Example 5.5"]
dataset: cauchy500
spec:
  label: wide t
  model: |
    y <- x[1:100]
    theta in (-5, 5)
    -sum(log(1 + (y - theta)^2))
  method: guided-search
  settings: { proposal: "StudentT(49, median(y), IQR(y))" }
  n: 100
  replicates: 200
  compare:
    - { label: uniform, method: uniform-search }
    - { label: narrow t, settings: { proposal: "StudentT(49, median(y), sqrt(2 / 100))" } }
  view: { step: 1000000000, main: compare-progress, figures: [proposal] }
references:
  - { stat: exact.bestObjective, is: -148.490677 }
  # The chance that the best of 20 tries is within 0.1 of the top is 1 - (1 - p)^20, for p = 0.0224078, 0.0145451, 0.119344.
  - stat: &near [replicateMeans, atBest.objective > -148.590677]
    is: 0.36444
    se: 0.02
    with: &twenty { n: 20, replicates: 600, estimate: [objective > -148.590677] }
  - { stat: *near, is: 0.25401, se: 0.018, comparison: 1, with: *twenty }
  - { stat: *near, is: 0.92127, se: 0.011, comparison: 2, with: *twenty }
