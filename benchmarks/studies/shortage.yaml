# A million HPV-like scenarios. The comparison raises the last count for its larger runs.
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: {from: 0.55, to: 1.0, count: 10}
  ramp_days: {from: 60, to: 180, count: 5}
  ramp_exponent: [concave, convex]
  outage_mean_days: {from: 50, to: 240, count: 20}
  outage_sd_days: {from: 20, to: 60, count: 5}
  stockpile: {from: 1e6, to: 6e6, count: 100}
outputs: [shortage_probability]
