# The best policy for 4,000 different demands on 100 doses, so that no tables are shared.
model: allocation
inputs:
  doses: 100
  high_demand: {from: 10, to: 70, count: 50}
  low_demand: {from: 30, to: 100, count: 80}
  target_high_service: 0.95
