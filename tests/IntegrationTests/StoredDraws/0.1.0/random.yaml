model: allocation
inputs:
  doses: {distribution: uniform, min: 900, max: 1100}
  high_demand: {distribution: triangular, min: 200, mode: 300, max: 500}
  low_demand: {distribution: lognormal, mean: 900, sd: 100}
  high_uptake: {distribution: beta, mean: 0.7, sd: 0.1}
  low_uptake: {distribution: pert, min: 0.2, mode: 0.4, max: 0.9}
  reserve: {distribution: normal, mean: 200, sd: 40, min: 100, max: 400}
  mechanism: {distribution: choice, values: [partitioned, standard_nesting, theft_nesting], weights: [1, 2, 3]}
sampling: {design: random, samples: 32, seed: 7}
outputs: [chosen_reserve]
