# Experts put each uptake between two figures, nine times in ten. A bad season raises both, so they are correlated:
# treated as independent, they would understate the chance that both are high. All figures are illustrative.
name: National influenza campaign with linked uptakes
model: allocation
inputs:
  doses: 130000000
  high_demand: 60000000
  low_demand: 220000000
  high_uptake: {distribution: beta, p5: 50%, p95: 78%}
  low_uptake: {distribution: beta, p5: 23%, p95: 49%}
  mechanism: standard_nesting
  reserve_share: [0, 0.2, 0.4]
correlations:
  - {between: [high_uptake, low_uptake], rank: 0.7}
sampling: {design: sobol, samples: 4096, seed: 1}
outputs: [high_service_level, high_fill_rate, low_fill_rate, expected_unused_doses]
