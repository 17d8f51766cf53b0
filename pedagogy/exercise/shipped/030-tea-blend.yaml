version: 1
title: A blend with proportions
story: >-
  A tea merchant blends Assam, Ceylon and Kenya leaf, which cost {{a}}, {{c}} and {{k}} euros a kg. An order is for
  exactly {{total}} kg. At least {{least}}% of the blend must be Assam, and there may be at most twice as much Kenya
  as Ceylon. The merchant wants to fill the order as cheaply as possible.
parameters:
  a: 14..18
  c: 10..13
  k: 6..9
  total: 60..300 by 30
  least: 20..40 by 10
problem: |
  minimize {{a}} assam + {{c}} ceylon + {{k}} kenya
  subject to
    order:   assam + ceylon + kenya = {{total}}
    share:   {{1 - least/100}} assam - {{least/100}} ceylon - {{least/100}} kenya >= 0
    balance: kenya - 2 ceylon <= 0
    assam, ceylon, kenya >= 0
questions:
  - id: model
    ask: formulation
    points: 8
    text: Write the problem as a linear program, with one variable for the kilograms of each leaf.
  - {id: best, ask: solution, points: 2}
