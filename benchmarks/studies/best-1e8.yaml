# The best policy where it costs most: total demand from about level with the doses to eight standard deviations above.
model: allocation
inputs:
  doses: 1e8
  high_demand: {from: 29990000, to: 30030000, count: 5}
  low_demand: {from: 70000000, to: 70050000, count: 10}
  target_high_service: 0.95
