# Twelve uncertain inputs at each of 14 stockpiles, with every output: the most that the sensitivity analysis holds.
model: stockpile
inputs:
  doses_per_person: {distribution: uniform, min: 1, max: 3}
  daily_people: {distribution: uniform, min: 500, max: 1500}
  daily_people_sd: {distribution: uniform, min: 0, max: 100}
  coverage: {distribution: uniform, min: 0.5, max: 1}
  capacity_ratio: {distribution: uniform, min: 1.05, max: 1.5}
  interrupted_share: {distribution: uniform, min: 0.6, max: 1}
  ramp_days: {distribution: uniform, min: 30, max: 180}
  ramp_exponent: {distribution: uniform, min: 0.5, max: 2}
  outage_mean_days: {distribution: uniform, min: 50, max: 150}
  outage_sd_days: {distribution: uniform, min: 10, max: 40}
  max_risk: {distribution: uniform, min: 0.01, max: 0.2}
  price_per_dose: {distribution: uniform, min: 5, max: 15}
  stockpile: {from: 1e5, to: 4e5, count: 14}
sampling: {samples: 131072}
