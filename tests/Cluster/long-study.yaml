# Some minutes of work in few rows, with the same numbers in every release that it is run on.
name: A long campaign study
model: campaign
deliveries: [300, 150, 150, 150, 150, 0]
tiers:
  - {people: 300, share: 0.2, uptake: {distribution: uniform, min: 0.5, max: 1.2}}
  - {people: 500, share: 0.3, uptake: {distribution: uniform, min: 0.5, max: 1.2}}
  - {people: 900}
inputs: {policy: theft_nesting, precision: 0.001}
outputs: [weighted_fill_rate]
sampling: {samples: 32768}
