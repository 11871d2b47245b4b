# A national campaign of 100 million doses, with uptake uncertain. Which one rule and reserve give
# a 95% chance of serving the whole priority group? All figures are illustrative.
name: National influenza reserve for a 95% target
model: allocation
inputs:
  doses: 100000000
  high_demand: 60000000
  low_demand: 220000000
  high_uptake: {distribution: beta, mean: 0.65, sd: 0.08}
  low_uptake: {distribution: beta, mean: 0.35, sd: 0.08}
  target_high_service: 0.95
sampling: {design: sobol, samples: 1024, seed: 1}
