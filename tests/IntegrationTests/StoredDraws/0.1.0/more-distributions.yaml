model: allocation
inputs:
  doses: {distribution: log_uniform, min: 500, max: 2000}
  high_demand: {distribution: gamma, mean: 300, sd: 60}
  low_demand: 900
  high_uptake: {distribution: uniform, min: 0.1, max: 0.9}
  reserve: [100, 200]
  mechanism: partitioned
sampling: {samples: 16, seed: 123456789}
outputs: [chosen_reserve]
