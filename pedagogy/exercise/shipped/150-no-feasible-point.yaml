version: 1
title: Phase 1, and a proof
seed: no-feasible-point
generate: {variables: 2, rows: 3, pivots: 2, denominator: 5, features: [infeasible]}
questions:
  - {id: work, ask: pivots, points: 6, method: two-phase, verdict: true}
  - {id: proof, ask: certificate, points: 4}
