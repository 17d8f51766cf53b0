version: 1
title: A bakery’s morning
story: >-
  A bakery makes trays of rolls and trays of buns. A tray of rolls takes {{flour}} kg of flour and 1 hour of oven
  time, and earns {{rolls}} euros. A tray of buns takes 2 kg of flour and {{oven}} hours of oven time, and earns
  {{buns}} euros. There are {{stock}} kg of flour, and the ovens give {{hours}} hours in all. Part of a tray may be
  baked. The bakery wants to earn as much as it can.
parameters:
  flour: 3..5
  oven: 2..3
  rolls: 20..40 by 2
  buns: 22..38 by 2
  r: 2..7 # the best plan is chosen first, so that it is whole
  b: 2..7
  stock: flour * r + 2 * b
  hours: r + oven * b
require: {pivots: 2, features: []}
problem: |
  maximize {{rolls}} rolls + {{buns}} buns
  subject to
    flour: {{flour}} rolls + 2 buns <= {{stock}}
    oven:  rolls + {{oven}} buns <= {{hours}}
    rolls, buns >= 0
questions:
  - {id: model, ask: formulation, points: 6}
  - {id: best, ask: solution, points: 4}
