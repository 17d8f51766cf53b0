version: 1
title: Pivots, and a proof
seed: unbounded
generate: {variables: 3, rows: 2, pivots: 2, denominator: 5, features: [unbounded]}
questions:
  - {id: work, ask: pivots, points: 6, verdict: true}
  - {id: proof, ask: certificate, points: 4}
