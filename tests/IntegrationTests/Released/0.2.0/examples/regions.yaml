# A reserve for each region, from a table that can be kept in a spreadsheet.
# The regions and all their figures are illustrative.
name: Regional reserves (illustrative figures)
model: allocation
inputs:
  high_uptake: [0.6, 0.7, 0.8]
  low_uptake: 0.4
  target_high_service: 0.95
cases: regions.csv
outputs: [chosen_mechanism, chosen_reserve, target_met, high_service_level, low_fill_rate]
