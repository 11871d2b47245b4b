# The first half-year of COVID-19 vaccination in the United States, with one maker's doses.
# Deliveries: first doses of the Pfizer vaccine allocated to US jurisdictions in the 26 weeks from 14 December 2020,
# summed from the CDC's weekly allocations. The tiers are ACIP's phases 1a, 1b and 1c, reported as about 24, 49 and
# 129 million people. Uptakes, paces, shares and weights are illustrative, and other makers' doses are left out.
# Nobody who is turned away comes back; give `return_share` to change that.
name: A national campaign on weekly deliveries
model: campaign
tiers:
  - {name: phase 1a, people: 24000000, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, pace: 0.9, share: 0.25}
  - {name: phase 1b, people: 49000000, uptake: {distribution: beta, mean: 0.75, sd: 0.08}, share: 0.4}
  - {name: phase 1c, people: 129000000, uptake: {distribution: beta, mean: 0.55, sd: 0.1}}
deliveries: [
  2980575, 2071875, 2643225, 2131350, 2084550, 2149875, 2149875, 2204475, 2149875, 2149875, 3400020, 4011930, 4271670,
  4532580, 4617990, 5761080, 4665960, 4717440, 5053230, 5068440, 5087160, 5084820, 5084820, 5084820, 5079600, 5079870]
inputs:
  policy: [first_come, standard_nesting, theft_nesting, dynamic]
sampling: {design: sobol, samples: 1024}
