# How low does the supply of HPV vaccine fall? Reproduces Lloyd's Table 2.
name: HPV minimum supply
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: {from: 0.5, to: 1.0, step: 0.1}
  ramp_days: 180
  ramp_exponent: [concave, convex]
  outage_distribution: fixed
  outage_mean_days: [60, 120, 180]
  stockpile: {from: 2e6, to: 6e6, step: 1e6}
outputs: [expected_minimum_supply, published_minimum_supply]
