# A dozen vaccines of a childhood schedule, what is held of each, and one budget: what should be bought this year?
# The vaccines are real, but every figure and every supplier is illustrative.
name: What to buy for a childhood schedule
model: stockpile
budget: 40 M
currency: USD
inputs:
  coverage: {distribution: uniform, min: 85%, max: 95%}
  wastage_rate: 5%
  daily_people: 2000
  ramp_days: 90
  outage_distribution: lognormal
  outage_mean_days: {distribution: lognormal, p5: 120, p95: 400}
  outage_sd_days: 90
  holding_cost_rate: 5%
  stockpile_step: 10000
cases:
  columns: [label, doses_per_person, price_per_dose, shortage_cost_per_dose, shelf_life_days, stock_in_hand, outage_mean_days]
  rows:
    - [Hepatitis B, 3, 14, 120, 1095, 1500000, null]
    - [Rotavirus, 2, 85, 150, 730, 600000, null]
    - [DTaP, 5, 20, 200, 1095, 1200000, null]
    - [Hib, 4, 11, 180, 1095, 700000, null]
    - [Pneumococcal, 4, 150, 400, 730, 1300000, {distribution: lognormal, p5: 200, p95: 550}]
    - [Polio, 4, 15, 250, 1095, 1000000, null]
    - [MMR, 2, 24, 400, 730, 500000, {distribution: lognormal, p5: 150, p95: 500}]
    - [Varicella, 2, 130, 200, 730, 900000, null]
    - [Hepatitis A, 2, 22, 80, 1095, 400000, null]
    - [Meningococcal, 2, 100, 300, 730, 500000, null]
    - [HPV, 2, 220, 300, 1095, 800000, {distribution: lognormal, p5: 60, p95: 240}]
    - [Tdap, 1, 35, 100, 1095, 700000, null]
suppliers:
  columns: [case, name, share, outages_per_year]
  rows:
    - [Hepatitis B, North, 60%, 0.05]
    - [Hepatitis B, West, 40%, 0.05]
    - [Rotavirus, West, 100%, 0.08]
    - [DTaP, North, 55%, 0.1]
    - [DTaP, South, 45%, 0.05]
    - [Hib, South, 70%, 0.1]
    - [Hib, West, 30%, 0.05]
    - [Pneumococcal, East, 100%, 0.05]
    - [Polio, South, 100%, 0.08]
    - [MMR, West, 100%, 0.1]
    - [Varicella, West, 100%, 0.08]
    - [Hepatitis A, North, 50%, 0.05]
    - [Hepatitis A, West, 50%, 0.05]
    - [Meningococcal, North, 35%, 0.05]
    - [Meningococcal, South, 65%, 0.05]
    - [HPV, West, 100%, 0.05]
    - [Tdap, North, 50%, 0.05]
    - [Tdap, South, 50%, 0.05]
sampling: {design: sobol, samples: 1024, seed: 1}
