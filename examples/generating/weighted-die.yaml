title: A loaded die by alias table
order: 6
lesson: >-
  The four chances are repacked into four equal columns, each shared by at most two faces. A draw picks a column and
  makes one comparison, where searching upward takes three on average and largest first takes two. Drag the last weight
  and watch the columns refill.
covers: [weighted-die]
sources: ["Koistinen, Algorithm 1, Appendix B.1"]
spec:
  model: |
    last <- slider(4, 0.5, 12, 0.5)
    weights <- c(1, 2, 3, last)
    face ~ Categorical(weights / sum(weights))
  method: alias
  compare:
    - { method: inverse-transform, settings: { search: upward } }
    - { method: inverse-transform, settings: { search: largest-first } }
references:
  - { mean: face, is: 3 }
  - { stat: own, is: [0.4, 0.8, 1, 1] }
  - { stat: alias, is: [4, 3, 3, 4] }
  - { stat: comparisons, is: 3, se: 0.01, comparison: 1 }
  - { stat: comparisons, is: 2, se: 0.01, comparison: 2 }
