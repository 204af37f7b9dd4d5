title: The Ising model near its critical point
order: 14
featured: true
lesson: >-
  Each site only leans towards agreeing with its four neighbours, yet patches far wider than that appear. Raise the
  coupling towards 0.44 and they grow to every size; beyond it, one colour slowly takes over and the chain all but
  stops mixing. The lattice can be as large as 256 by 256.
spec:
  model: |
    coupling <- slider(0.38, 0, 0.8, 0.01)
    beta <- exp(2 * coupling)  # weight of equal neighbours
  method: lattice-gibbs
  settings: { size: 96, edges: torus, start: random }
  n: 1500
  warmup: 100
  view: { figures: [trace, sites] }
references:
  - { exact: ones, is: 4608 }
  - { mean: pairs, is: 13854.64 } # Onsager's solution
  - { mean: pairs, is: 9216, with: { sliders: { coupling: 0 }, n: 300 } }
