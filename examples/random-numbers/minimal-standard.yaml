title: A better choice of constants
order: 3
lesson: >-
  With a prime modulus and a well-chosen multiplier, the same arithmetic visits every state but zero, and no pattern
  shows at this scale. Change the multiplier to 7 and look at the pairs: a long period alone does not make a good
  generator. The constants may be as large as 2^64.
sources: ["Jin, Congruential Generators", "Park and Miller (1988)"]
spec:
  model: |
    # The generator makes u by itself, from these constants.
    a <- 16807
    m <- 2^31 - 1
  method: lcg
  settings: { multiplier: a, modulus: m }
  estimate: ["u < 0.1"]
  view: { step: 1000000000, main: pairs }
references:
  - { stat: lastState, is: 1043618065 }
  - { stat: period, is: 2147483646 }
  - { mean: "u < 0.1", is: 0.1 }
  - { warning: lattice, with: { settings: { multiplier: "7" } } }
