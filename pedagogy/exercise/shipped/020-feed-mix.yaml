version: 1
title: The cheapest feed
story: |
  A farm mixes oats and beans into a day’s feed. It must hold at least {{energy}} units of energy and at least {{protein}} units of protein, and it may weigh at most {{weight}} kg. The farm wants it to cost as little as possible.

  | One kg of | Energy | Protein | Cents |
  |---|---|---|---|
  | oats | {{e}} | 1 | {{oats}} |
  | beans | 2 | {{p}} | {{beans}} |
parameters:
  e: 3..5
  p: 3..4
  oats: 25..40 by 5
  beans: 45..70 by 5
  o: 2..8
  b: 2..6
  energy: e * o + 2 * b
  protein: o + p * b
  spare: 2..4
  weight: o + b + spare
problem: |
  minimize {{oats}} oats + {{beans}} beans
  subject to
    energy:  {{e}} oats + 2 beans >= {{energy}}
    protein: oats + {{p}} beans >= {{protein}}
    weight:  oats + beans <= {{weight}}
    oats, beans >= 0
questions:
  - {id: model, ask: formulation, points: 6}
  - {id: best, ask: solution, points: 4}
