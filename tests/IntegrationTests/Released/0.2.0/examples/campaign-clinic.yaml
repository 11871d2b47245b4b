# A clinic gets its doses over six weeks, too few for everyone. Which rule serves the right people?
# Every figure is illustrative.
name: A clinic's six weeks
model: campaign
tiers:
  - {name: care staff, people: 120, uptake: 0.9, share: 0.2, pace: 0.7}
  - {name: over 65, people: 450, uptake: 0.8, share: 0.5}
  - {name: other adults, people: 1500, uptake: 0.45, pace: 0.8}
deliveries: [250, 100, 100, 100, 50, 0]
inputs:
  policy: [first_come, partitioned, standard_nesting, theft_nesting, dynamic]
  group_size: 1.3
  return_share: 0.4
