# Nobody knows the coverage or the outage in advance. How much stock is needed, what is that
# most sensitive to, and when do 4 million doses fall short? The distributions are illustrative.
#   vaxplan analyze examples/hpv-uncertain.yaml --condition 'shortage_probability>0.1'
name: HPV stock under uncertain coverage and outage
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: {distribution: normal, mean: 5500, sd: 200}
  daily_people_sd: 950
  coverage: {distribution: uniform, min: 0.5, max: 1.0}
  ramp_days: {distribution: uniform, min: 60, max: 180}
  ramp_exponent: {distribution: choice, values: [concave, linear, convex]}
  outage_mean_days: {distribution: triangular, min: 60, mode: 120, max: 365}
  outage_sd_days: {distribution: uniform, min: 20, max: 60}
  stockpile: 4000000
  max_risk: 0.1
  price_per_dose: 96.75
# The saltelli design gives each input's share of the variance, with and without interactions.
sampling: {design: saltelli, samples: 4096, seed: 1}
