# The same as draws.yaml, with three inputs whose quantiles have no formula.
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: {distribution: normal, mean: 5500, sd: 200}
  daily_people_sd: 950
  coverage: {distribution: beta, mean: 0.75, sd: 0.1}
  ramp_days: {distribution: pert, min: 60, mode: 100, max: 180}
  outage_distribution: truncated_normal
  outage_mean_days: {distribution: gamma, mean: 180, sd: 60}
  outage_sd_days: {distribution: uniform, min: 20, max: 60}
  stockpile: 4000000
sampling: {design: sobol, samples: 16777216}
outputs: [shortage_probability]
