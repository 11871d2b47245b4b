# A grid of exactly one million scenarios: 10 x 5 x 2 x 20 x 5 x 100.
name: HPV risk over a million scenarios
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: {from: 0.55, to: 1.0, step: 0.05}
  ramp_days: {from: 60, to: 180, step: 30}
  ramp_exponent: [concave, convex]
  outage_mean_days: {from: 50, to: 240, step: 10}
  outage_sd_days: {from: 20, to: 60, step: 10}
  stockpile: {from: 1050000, to: 6000000, step: 50000}
outputs: [shortage_probability, expected_unmet_doses]
