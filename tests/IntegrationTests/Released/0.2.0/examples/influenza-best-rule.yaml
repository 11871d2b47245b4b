# Which rule is best, over every mix of demand for 100 doses? Add --report rules.html for the map.
name: The best allocation rule for 100 doses
model: allocation
inputs:
  doses: 100
  high_demand: {from: 5, to: 90, step: 2.5}
  low_demand: {from: 5, to: 100, step: 2.5}
  mechanism: best
  target_high_service: [0.5, 0.8, 0.95]
