# A national campaign of 100 million doses. Uptake is far less certain than who turns up on the day,
# so each policy is judged on its average over the same draws of uptake. All figures are illustrative.
name: National influenza campaign under uncertain uptake
model: allocation
inputs:
  doses: 100000000
  high_demand: 60000000
  low_demand: 220000000
  high_uptake: {distribution: beta, mean: 0.65, sd: 0.08}
  low_uptake: {distribution: beta, mean: 0.35, sd: 0.08}
cases:
  - {label: "first come, first served", mechanism: standard_nesting, reserve_share: 0}
  - {label: "partition, 40%", mechanism: partitioned, reserve_share: 0.4}
  - {label: "standard nesting, 40%", mechanism: standard_nesting, reserve_share: 0.4}
  - {label: "theft nesting, 10%", mechanism: theft_nesting, reserve_share: 0.1}
  - {label: "theft nesting, 20%", mechanism: theft_nesting, reserve_share: 0.2}
sampling: {design: sobol, samples: 1024, seed: 1}
outputs: [high_service_level, high_fill_rate, low_fill_rate, expected_unused_doses]
