model: stockpile
inputs:
  daily_people: {distribution: normal, mean: 5500, sd: 400, min: 4000}
  daily_people_sd: {distribution: log_uniform, min: 500, max: 2000}
  coverage: {distribution: beta, mean: 0.7, sd: 0.1}
  ramp_days: {distribution: pert, min: 60, mode: 90, max: 180}
  outage_mean_days: {distribution: gamma, mean: 150, sd: 40}
  outage_sd_days: {distribution: lognormal, mean: 40, sd: 10}
  stockpile: 1e6
sampling: {design: sobol, samples: 32, seed: 7, sampler: 2}
outputs: [ramp_deficit]
