# 1,048,576 rows over six inputs, for Sobol indices.
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: {distribution: normal, mean: 5500, sd: 200}
  daily_people_sd: 950
  coverage: {distribution: uniform, min: 0.5, max: 1.0}
  ramp_days: {distribution: uniform, min: 60, max: 180}
  ramp_exponent: {distribution: choice, values: [concave, linear, convex]}
  outage_mean_days: {distribution: triangular, min: 60, mode: 120, max: 365}
  outage_sd_days: {distribution: uniform, min: 20, max: 60}
  stockpile: 4000000
sampling: {design: saltelli, samples: 131072, seed: 1}
outputs: [shortage_probability]
