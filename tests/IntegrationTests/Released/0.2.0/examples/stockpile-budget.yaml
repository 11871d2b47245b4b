# Four vaccines and one budget: how much of each should be held, and what would more money buy?
# The vaccines and all their figures are illustrative.
name: One budget for four vaccines
model: stockpile
budget: 400000000
inputs:
  coverage: 0.9
  ramp_days: 60
  outage_distribution: exponential
  outage_mean_days: {distribution: uniform, min: 120, max: 400}
  holding_cost_rate: 5%
cases:
  columns: [label, daily_people, doses_per_person, price_per_dose, shortage_cost_per_dose, outages_per_year, shelf_life_days]
  rows:
    - [Vaccine A, 10000, 4, 20, 150, 0.1, 700]
    - [Vaccine B, 10000, 2, 90, 300, 0.05, 500]
    - [Vaccine C, 5500, 3, 100, 120, 0.03, 900]
    - [Vaccine D, 10000, 1, 15, 600, 0.15, 365]
sampling: {design: sobol, samples: 4096, seed: 1}
