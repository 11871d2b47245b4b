# Noise that dwarfs the outage's spread, so that nearly every scenario takes the adaptive path.
model: stockpile
inputs:
  daily_people: 100
  daily_people_sd: {from: 100, to: 300, count: 20}
  coverage: 0.8
  ramp_days: 30
  outage_distribution: [truncated_normal, exponential, lognormal, gamma]
  outage_mean_days: {from: 5, to: 30, count: 10}
  outage_sd_days: 2
  stockpile: {from: 500, to: 5000, count: 10}
outputs: [shortage_probability]
