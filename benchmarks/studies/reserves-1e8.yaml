# Many reserves for one national campaign, which share its tables.
model: allocation
inputs:
  doses: 1e8
  high_demand: 3e7
  low_demand: 70010000
  mechanism: [standard_nesting, theft_nesting]
  reserve: {from: 1, to: 20000, step: 1}
