title: A slice for every flight
order: 20
lesson: >-
  Each of 23 shuttle flights gets a latent threshold, and a and b may go wherever all 23 still fall on the right side.
  Every draw is exact, but so many constraints leave little room on so thin a ridge, and the chains crawl and disagree.
  Drag the centre to 70 degrees, near the mean temperature: the ridge opens and the same sampler mixes.
covers: [challenger-slice, slice-product]
sources: ["Robert and Casella, Example 7.11"]
spec:
  model: |
    centre <- slider(0, 0, 70, 5)
    a ~ Flat()
    b ~ Flat()
    margin <- (2 * failed - 1) * (a + b * (temperature - centre))
    v[1:23] ~ Logistic(0, 1)  # below the margin with the probability of what happened
    v in (-Inf, margin)
  data:
    temperature: [53, 57, 58, 63, 70, 70, 75, 66, 67, 67, 67, 68, 69, 70, 70, 72, 73, 75, 76, 76, 78, 79, 81]
    failed: [1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  method: gibbs
  settings:
    conditionals: v ~ Truncated(Logistic(0, 1), upper = margin)
  n: 2500
  warmup: 500
  init: { a: 0, b: 0, v: -1 }
  view: { step: 1000000000, main: trace, focus: [a, b] }
references:
  - { essBulk: b, below: 100 }
  - { mean: b, is: -0.290869, with: &centred { sliders: { centre: 70 }, estimate: ["a - 70 * b"] } }
  - { sd: b, is: 0.129189, se: 0.0085, with: *centred }
  - { mean: "a - 70 * b", is: 18.9824, with: *centred }
