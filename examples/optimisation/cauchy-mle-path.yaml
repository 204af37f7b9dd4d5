title: The same maximum, three ways
order: 3
lesson: >-
  Brent's search finds the most likely centre of the first n Cauchy points, and the sweep repeats it as n grows. Set
  form to 2 to maximise the likelihood itself: past about 325 points it rounds to 0 wherever the search looks, and
  the answers go wild. Form 3 adds a ripple, which moves the maximum to the nearest crest.
covers: [cauchy-mle-path]
sources: ["Robert and Casella, Example 5.1"]
dataset: cauchy500
spec:
  model: |
    n <- slider(100, 5, 500, 1)
    form <- slider(1, 1, 3, 1)
    theta in (-10, 10)
    l <- -sum(log(1 + (x[1:n] - theta)^2))
    if (form == 1) l else if (form == 2) exp(l) else l - sin(100 * theta)^2
  method: brent-search
  sweep: { over: sliders.n, values: "seq(20, 500, by = 40)", show: [best.theta] }
  view: { step: 1000000000, main: sweep }
references:
  - { stat: best.theta, is: -0.0982037, within: 2.0e-7 }
  - { stat: bestObjective, is: -148.490677 }
  - { stat: best.theta, is: -0.0722261, within: 2.0e-7, with: { sliders: { n: 10 }, sweep: null } }
  - { path: [sweep, outcomes, best.theta, 12], is: 0.119857 }
  - { warning: underflow, with: { sliders: { n: 500, form: 2 }, sweep: null } }
  - { stat: exact.best.theta, is: -0.0942552, within: 2.0e-7, with: { sliders: { form: 3 }, sweep: null } }
