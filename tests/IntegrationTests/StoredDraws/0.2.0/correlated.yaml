model: allocation
inputs:
  doses: 1000
  high_demand: {distribution: observed, values: [280, 300, 310, 420]}
  low_demand: {distribution: normal, p10: 800, p90: 1000, min: 0}
  high_uptake: {distribution: beta, mean: 0.7, sd: 0.1}
  low_uptake: {distribution: uniform, min: 0.2, max: 0.9}
  reserve: 200
  mechanism: partitioned
correlations:
  - {between: [high_uptake, low_uptake], rank: 0.7}
  - {between: [high_demand, low_demand], rank: -0.4}
sampling: {design: latin_hypercube, samples: 32, seed: 7}
outputs: [chosen_reserve]
