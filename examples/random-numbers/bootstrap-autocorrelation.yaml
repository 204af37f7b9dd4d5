title: Resampling forgets the order
order: 8
lesson: >-
  Monthly deaths from lung disease rise every winter, so their autocorrelations swing with the seasons. Resampling
  shuffles the months, and its band shows what no dependence would look like: it is no error bar for the curve. Set the
  block length to 24 and the band follows the seasons.
covers: [bootstrap-autocorrelation]
sources: ["Robert and Casella, Exercise 1.22"]
dataset: ldeaths
spec:
  model: |
    correlogram <- function(y) {
      n <- length(y)
      d <- y - mean(y)
      sapply(1:18, function(k) sum(d[1:(n - k)] * d[(k + 1):n])) / sum(d^2)
    }
  method: bootstrap
  settings: { statistic: r <- correlogram(deaths) }
  n: 1000
  view: { step: 1000000000 }
references:
  - { stat: "observed.r[1]", is: 0.755051 }
  - { stat: "observed.r[6]", is: -0.681383 }
  - { stat: "observed.r[12]", is: 0.723167 }
  - { sd: "r[1]", is: 0.11785, within: 0.012 }
  - { warning: dependent-data }
