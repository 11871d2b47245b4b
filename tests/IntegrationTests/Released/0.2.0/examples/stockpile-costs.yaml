# Which stock costs least in a year, once holding it, doses that expire and shortages are all counted?
# All figures are illustrative, and money is in any one currency.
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
  # From one outage in fifty years to one in five.
  outages_per_year: {distribution: uniform, min: 0.02, max: 0.2}
  holding_cost_rate: 6%
  shortage_cost_per_dose: {distribution: uniform, min: 50, max: 400}
  shelf_life_days: 540
sampling: {design: sobol, samples: 4096, seed: 1}
