title: RANDU's fifteen planes
order: 2
featured: true
lesson: >-
  RANDU was in wide use in the 1960s, and its histogram, pairs and autocorrelations all look fine. Drag the cube of
  triples round until the points line up: they all lie on 15 planes. Change the multiplier to 69069 and the planes are
  too many to see.
covers: [randu-planes, seeded-generator]
sources: ["Robert and Casella, §2.1.1, Exercise 2.10", "Koistinen, §3.1"]
spec:
  model: |
    # The generator makes u by itself, from these constants.
    a <- 65539
    m <- 2^31
  method: lcg
  settings: { multiplier: a, modulus: m }
  view: { step: 1000000000 }
references:
  - { stat: firstStates, is: [65539, 393225, 1769499, 7077969] }
  - { stat: planes, is: 15 }
  - { stat: period, is: 536870912 }
  - { mean: u, is: 0.5 }
  - { warning: lattice }
