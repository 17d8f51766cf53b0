version: 1
title: What is an hour worth?
story: >-
  A workshop builds stools ($x_1$), shelves ($x_2$) and benches ($x_3$). The objective is its profit in euros, and the
  constraints count the hours of sawing, sanding and painting.
parameters:
  s: 3..8
  h: 3..8
  stool: 28..36 by 2
  shelf: 22..30 by 2
  bench: 30..38 by 2
  spare: 3..9
problem: |
  maximize {{stool}} x1 + {{shelf}} x2 + {{bench}} x3
  subject to
    sawing:   2 x1 + x2 + 3 x3 <= {{2 * s + h}}
    sanding:  x1 + 2 x2 + 2 x3 <= {{s + 2 * h}}
    painting: x1 + x2 + x3 <= {{s + h + spare}}
    x1, x2, x3 >= 0
questions:
  - {id: best, ask: solution, points: 3}
  - {id: hour, ask: sensitivity, points: 2, find: shadow-price, of: sawing}
  - {id: hours, ask: sensitivity, points: 3, find: rhs-range, of: sawing}
  - {id: benches, ask: sensitivity, points: 2, find: reduced-cost, of: x3}
  - {id: stools, ask: sensitivity, points: 3, find: cost-range, of: x1}
  - {id: overtime, ask: sensitivity, points: 3, find: new-objective, of: sawing, change: 30}
