title: The repeats are part of the sample
order: 4
lesson: >-
  Each proposal is a fresh uniform number, and each refusal counts the current value again. Close up, the trace has
  its longest flats where the density is high, and those flats give the histogram its peak. Switch off Keep repeats,
  and the histogram comes out too wide.
covers: [beta-uniform-mh]
sources: ["Robert and Casella, Example 6.1"]
spec:
  model: x ~ Beta(2.7, 6.3)
  method: independence
  settings: { proposal: "Uniform(0, 1)" }
  n: 5000
  warmup: 0
  view: { figures: [zoom, lag] }
references:
  - { mean: x, is: 0.3 }
  - { sd: x, is: 0.1449138, se: 0.0012 }
  - { stat: acceptRate, is: 0.455265, se: 0.004 }
  - { warning: no-repeats, with: { settings: { repeats: false } } }
