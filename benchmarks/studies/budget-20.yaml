# Twenty made-up vaccines, under a budget that buys about a quarter of what they would hold without one.
model: stockpile
budget: 2e9
inputs:
  daily_people_sd: 500
  coverage: {distribution: beta, mean: 0.85, sd: 0.05}
  ramp_days: {distribution: uniform, min: 30, max: 120}
  outage_mean_days: {distribution: triangular, min: 90, mode: 200, max: 400}
  outage_sd_days: 60
  holding_cost_rate: 0.05
cases:
  columns: [label, daily_people, doses_per_person, price_per_dose, shortage_cost_per_dose, outages_per_year, shelf_life_days]
  rows:
    - [Vaccine 1, 2000, 2, 57, 750, 0.05, 365]
    - [Vaccine 2, 5500, 3, 80, 440, 0.09, 1095]
    - [Vaccine 3, 10000, 4, 60, 340, 0.1, 540]
    - [Vaccine 4, 10000, 4, 104, 160, 0.05, 540]
    - [Vaccine 5, 10000, 1, 48, 180, 0.11, 1095]
    - [Vaccine 6, 10000, 4, 101, 690, 0.15, 1095]
    - [Vaccine 7, 2000, 3, 22, 190, 0.07, 1095]
    - [Vaccine 8, 2000, 3, 96, 700, 0.12, 1095]
    - [Vaccine 9, 10000, 4, 83, 590, 0.2, 1095]
    - [Vaccine 10, 10000, 2, 53, 180, 0.11, 540]
    - [Vaccine 11, 10000, 3, 79, 880, 0.06, 540]
    - [Vaccine 12, 10000, 3, 46, 300, 0.05, 1095]
    - [Vaccine 13, 10000, 4, 21, 590, 0.05, 1095]
    - [Vaccine 14, 2000, 1, 47, 690, 0.16, 365]
    - [Vaccine 15, 2000, 1, 58, 900, 0.13, 730]
    - [Vaccine 16, 10000, 2, 14, 540, 0.03, 365]
    - [Vaccine 17, 2000, 1, 35, 670, 0.12, 730]
    - [Vaccine 18, 2000, 1, 53, 550, 0.14, 540]
    - [Vaccine 19, 5500, 4, 68, 810, 0.15, 365]
    - [Vaccine 20, 10000, 3, 65, 450, 0.12, 1095]
sampling: {design: sobol, samples: 1024}
