version: 1
title: Doors and windows
story: A workshop makes doors ($x_1$) and windows ($x_2$). A door earns {{price}} euros.
seed: stored
parameters:
  price: 2..4
  hours: [17, 18, 19]
problem: |
  maximize {{price}} x1 + 5 x2
  subject to
    frames:   x1 <= 4
    glass:    2 x2 <= 12
    assembly: 3 x1 + 2 x2 <= {{hours}}
    x1, x2 >= 0
notation: {layout: tableau}
tolerance: 1%
rubric: {arithmetic: 10%}
questions:
  - {id: work, ask: pivots, points: 6}
  - {id: best, ask: solution, points: 4}
  - {id: price, ask: sensitivity, points: 2, find: shadow-price, of: assembly}
  - {id: dual, ask: dual-problem, points: 3}
  - {id: corners, ask: vertices, points: 5}
