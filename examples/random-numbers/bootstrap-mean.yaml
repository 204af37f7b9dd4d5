title: The bootstrap of a mean
order: 6
featured: true
lesson: >-
  Each step draws eight of the eight observations, with replacement, and takes their mean. One large value makes the
  histogram lean to the right, which the normal curve cannot show. Drag that value down to 5 and the skew goes, or
  change the statistic to median(y).
covers: [bootstrap-mean]
sources: ["Robert and Casella, §1.5, Exercise 1.7"]
spec:
  model: |
    largest <- slider(8.006, 5, 12)
    y <- c(4.313, 4.513, 5.489, 4.265,
           3.641, 5.106, largest, 5.087)
  method: bootstrap
  settings: { statistic: mean(y) }
  n: 2500
references:
  - { mean: statistic, is: 5.0525 }
  - { stat: observed.statistic, is: 5.0525 }
  - { sd: statistic, is: 0.439605, se: 0.0065 }
  - { q025: statistic, is: 4.326125, se: 0.015 }
  - { q975: statistic, is: 6.010875, se: 0.03 }
