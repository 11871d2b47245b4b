name: The cheapest stock of a two-dose vaccine
model: stockpile
inputs:
  doses_per_person: 2
  daily_people: 10000
  coverage: {distribution: beta, mean: 0.8, sd: 0.06}
  ramp_days: 90
  outage_distribution: lognormal
  outage_mean_days: {distribution: triangular, min: 120, mode: 300, max: 600}
  outage_sd_days: 200
  price_per_dose: 40
  outages_per_year: {distribution: uniform, min: 0.02, max: 0.2}
  holding_cost_rate: 6%
  shortage_cost_per_dose: {distribution: uniform, min: 50, max: 400}
  shelf_life_days: 540
sampling: {design: sobol, samples: 4096, seed: 1}
surveys:
  - {name: poll, cost: 40000, measures: {coverage: {people: 1000, bias_sd: 2%}}}
  - {name: audit, cost: 500000, measures: {outage_mean_days: {sdlog: 0.1}, outages_per_year: {sd: 0.03}}}
  - {name: review, measures: {outages_per_year: exact, shortage_cost_per_dose: exact, coverage: {people: 200}}}
