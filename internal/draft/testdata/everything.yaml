# Week 3
version: 1
title: "All: of it"
story: |-
  Rolls earn {{price}} euros at {{shop}}.

    # not a comment
seed: " spring\r\n"
parameters:
  price: 20..40 by 2 # euros
  # One value still takes a roll of the dice.
  only: [3]
  shop: ["Smith, Son & Co", "1,5", "", "null"]
  half: 0.5..2 by 1/4
  to: [4, 5, 6]
  stock: only * to + 6
  flag: [true, false]
require: {}
problem: |+
  maximize {{price}} x + 30 y
  flour: {{half}} x + 2 y <= {{stock}}
  oven: 3 x + y <= 20
  x, y >= 0

notation: {layout: tableau, z-column: false, whole: true}
names: {slack: w, objective: P}
tolerance: 1%
rubric: {finish: 0.2, follow-through: false, arithmetic: 10%, largest-ratio: 1}
questions:
  # The long one.
  - id: work
    ask: pivots
    points: 2.5
    rule: dantzig
    setup: "{{flag}}"
    tableaux: false
    text: |
      Work it.
      Show $x_1 \le 4$.
    rubric: {follow-through: true, typo: 0}
  - {id: 007, ask: sensitivity, find: new-objective, of: flour, change: "{{-half}}"} # a fall
# The end.
