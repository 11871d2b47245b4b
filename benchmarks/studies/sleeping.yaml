# 100 million scenarios for the sleeping kernel. The real one would take about as long over each as that one sleeps.
model: allocation
keep: findings
inputs:
  doses: 40000
  high_demand: {from: 12001, to: 13000, step: 1}
  low_demand: {from: 28001, to: 29000, step: 1}
  low_uptake: {from: 0.9, to: 1, count: 100}
  target_high_service: 0.95
outputs: [expected_unused_doses]
