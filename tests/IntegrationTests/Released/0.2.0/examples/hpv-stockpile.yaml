# How many HPV doses keep the risk of a shortage within 10%?
# Reproduces Table 1 of J. D. Lloyd, "Analyzing Human Papillomavirus Vaccine Stockpiles".
name: HPV stockpile for a 10% risk
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: {from: 0.5, to: 1.0, step: 0.1}
  outage_distribution: [truncated_normal, exponential]
  outage_mean_days: 180
  max_risk: 0.1
  stockpile_step: 25000
  price_per_dose: 96.75
cases:
  - {label: optimistic, ramp_days: 60, ramp_exponent: concave, outage_sd_days: 60}
  - {label: pessimistic, ramp_days: 180, ramp_exponent: convex, outage_sd_days: 30}
# The paper counts whole days. Its figure is the published_ one; the other is exact.
outputs: [required_stockpile, published_required_stockpile, required_cost]
