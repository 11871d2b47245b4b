# How likely is a shortage of HPV vaccine? Reproduces Lloyd's Tables 3 and 4.
name: HPV shortage risk
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: 5500
  daily_people_sd: 950
  coverage: {from: 0.5, to: 1.0, step: 0.1}
  ramp_days: 180
  ramp_exponent: [concave, convex]
  stockpile: {from: 2e6, to: 6e6, step: 1e6}
# Each mean has its own two spreads, so they go together as cases.
cases:
  - {outage_mean_days: 60, outage_sd_days: 20}
  - {outage_mean_days: 60, outage_sd_days: 10}
  - {outage_mean_days: 120, outage_sd_days: 40}
  - {outage_mean_days: 120, outage_sd_days: 20}
  - {outage_mean_days: 180, outage_sd_days: 60}
  - {outage_mean_days: 180, outage_sd_days: 30}
outputs: [shortage_probability, published_shortage_probability]
