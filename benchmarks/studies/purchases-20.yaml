# Twenty made-up vaccines, each with a stock in hand, three suppliers and its own outages.
model: stockpile
budget: 500e6
inputs:
  daily_people_sd: 500
  coverage: {distribution: beta, mean: 0.85, sd: 0.05}
  ramp_days: {distribution: uniform, min: 30, max: 120}
  outage_sd_days: 60
  holding_cost_rate: 0.05
suppliers:
  - {name: North, share: 0.5, outages_per_year: 0.06}
  - {name: South, share: 0.3, outages_per_year: 0.04}
  - {name: East, share: 0.2, outages_per_year: 0.05}
cases:
  columns: [label, daily_people, doses_per_person, price_per_dose, shortage_cost_per_dose, shelf_life_days, stock_in_hand, outage_mean_days]
  rows:
    - [V1, 10000, 4, 41, 370, 540, 920000, {distribution: lognormal, p5: 150, p95: 350}]
    - [V2, 10000, 1, 50, 170, 1095, 900000, {distribution: lognormal, p5: 80, p95: 370}]
    - [V3, 10000, 1, 35, 780, 1095, 660000, {distribution: lognormal, p5: 60, p95: 300}]
    - [V4, 5500, 1, 34, 570, 730, 430000, {distribution: lognormal, p5: 100, p95: 270}]
    - [V5, 10000, 3, 54, 590, 365, 810000, {distribution: lognormal, p5: 60, p95: 300}]
    - [V6, 2000, 2, 76, 520, 730, 80000, {distribution: lognormal, p5: 150, p95: 470}]
    - [V7, 10000, 3, 87, 790, 540, 330000, {distribution: lognormal, p5: 90, p95: 280}]
    - [V8, 5500, 4, 91, 320, 1095, 1870000, {distribution: lognormal, p5: 90, p95: 400}]
    - [V9, 5500, 2, 24, 330, 730, 340000, {distribution: lognormal, p5: 140, p95: 390}]
    - [V10, 10000, 2, 53, 670, 365, 520000, {distribution: lognormal, p5: 120, p95: 420}]
    - [V11, 5500, 3, 87, 710, 730, 380000, {distribution: lognormal, p5: 100, p95: 320}]
    - [V12, 5500, 1, 103, 560, 1095, 310000, {distribution: lognormal, p5: 60, p95: 350}]
    - [V13, 2000, 1, 66, 640, 1095, 80000, {distribution: lognormal, p5: 70, p95: 400}]
    - [V14, 10000, 4, 50, 540, 730, 1120000, {distribution: lognormal, p5: 120, p95: 360}]
    - [V15, 2000, 3, 96, 180, 730, 440000, {distribution: lognormal, p5: 70, p95: 390}]
    - [V16, 2000, 4, 64, 530, 730, 640000, {distribution: lognormal, p5: 120, p95: 410}]
    - [V17, 5500, 3, 64, 180, 1095, 20000, {distribution: lognormal, p5: 110, p95: 400}]
    - [V18, 2000, 2, 81, 430, 1095, 60000, {distribution: lognormal, p5: 90, p95: 280}]
    - [V19, 2000, 1, 20, 460, 365, 20000, {distribution: lognormal, p5: 70, p95: 390}]
    - [V20, 10000, 4, 56, 550, 365, 920000, {distribution: lognormal, p5: 60, p95: 260}]
sampling: {design: sobol, samples: 1024}
