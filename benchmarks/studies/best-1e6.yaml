# The best policy where it costs most: total demand from about level with the doses to eight standard deviations above.
model: allocation
inputs:
  doses: 1e6
  high_demand: {from: 299000, to: 303000, count: 50}
  low_demand: {from: 700000, to: 705000, count: 10}
  target_high_service: 0.95
