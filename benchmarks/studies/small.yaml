# 24 scenarios, so the time is all starting up.
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: [0.6, 0.8, 1.0]
  ramp_days: 120
  outage_mean_days: [90, 180]
  outage_sd_days: 30
  stockpile: {from: 1e6, to: 4e6, count: 4}
  max_risk: 0.05
