# Two doses each, four weeks apart, and deliveries that may fall short. When should the over-80s be invited?
# Every figure is illustrative. To compare the three dates:
#   vaxplan analyze campaign-opening.yaml --compare tier2_opens --maximize worth_served
name: When to open the next tier
model: campaign
tiers:
  - {name: carers, people: 1.2 M, uptake: 0.85, pace: 0.7}
  - {name: over 80, people: 4.6 M, uptake: 0.85, pace: 0.85, opens: [2, 6, 10]}
  - {name: others, people: 20 M, uptake: 0.7, opens: 7}
deliveries: [
  500000, 500000, 600000, 800000, 800000, 1000000, 1200000, 1500000,
  1800000, 2000000, 2000000, 2500000, 2500000, 3000000, 3000000, 3000000]
inputs:
  second_dose_after: 4
  second_dose_uptake: 0.97
  wastage_rate: 0.03
  delivered_share: {distribution: triangular, min: 0.7, mode: 0.95, max: 1}
  return_share: 0.95 # nearly everyone who finds no dose books again
  demand_noise: 0.25
  waiting_cost: 0.03
sampling: {design: sobol, samples: 64}
