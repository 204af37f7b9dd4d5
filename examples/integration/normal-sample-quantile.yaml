title: A quantile and its error
order: 7
lesson: >-
  Read across from p to the staircase of the draws, and down to the estimate. The staircase is nearly flat out there, so
  a small error in height is a large one in position. Try the nine types of quantile with n = 20 and with n = 1000: the
  definition matters only in small samples.
covers: [normal-sample-quantile]
sources: ["Koistinen, section 4.4"]
spec:
  model: z ~ Normal(0, 1)
  method: empirical-quantile
  settings: { probability: 0.975, type: 7 }
  n: 1000
  replicates: 200
  view: { figures: [coverage, replicate-band] }
references:
  - { mean: quantile, is: 1.959964 }
  - { exact: quantile, is: 1.959964 }
  - { stat: replicateWidth, is: 0.331133, se: 0.023 }
