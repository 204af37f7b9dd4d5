title: Valid steps, invalid chain
order: 16
lesson: >-
  Every hundred steps the proposal is refitted to the chain's past, with a fifth of its covariance. A narrow proposal
  gives a narrow past, which gives a narrower proposal, and the trace closes in on itself. Each step is a correct
  Metropolis step, but the whole is not a Markov chain. Raise the inflation to 1 and the spread returns.
covers: [pump-adaptive-collapse]
sources: ["Robert and Casella, Example 8.7 and Exercise 8.6"]
spec:
  model: |
    beta ~ Gamma(0.01, 1)
    lambda[1:10] ~ Gamma(1.8, beta)   # each pump's failure rate
    x ~ Poisson(lambda * t)
  data:
    x: [5, 1, 5, 14, 3, 19, 1, 1, 4, 22]
    t: [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48]
  method: adaptive-independence
  settings: { inflation: 0.2, after: 500 }
  estimate: [log(beta)]
  chains: 1
  warmup: 0
  compare: [{ method: gibbs }]
  view: { step: 1000000000, main: compare-traces, focus: [beta], figures: [compare-draws] }
references:
  - { sd: log(beta), below: 0.2 }
  - { mean: log(beta), is: 0.862599, comparison: 1 }
  - { sd: log(beta), is: 0.289311, se: 0.012, with: { settings: { inflation: 1 }, n: 20000, warmup: 5000 } }
