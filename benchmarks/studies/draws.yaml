# 16,777,216 Sobol draws of five inputs. The comparison also runs it with a gamma outage.
model: stockpile
inputs:
  doses_per_person: 3
  daily_people: {distribution: normal, mean: 5500, sd: 200}
  daily_people_sd: 950
  coverage: {distribution: uniform, min: 0.5, max: 1.0}
  ramp_days: {distribution: uniform, min: 60, max: 180}
  outage_distribution: truncated_normal
  outage_mean_days: {distribution: triangular, min: 60, mode: 120, max: 365}
  outage_sd_days: {distribution: uniform, min: 20, max: 60}
  stockpile: 4000000
sampling: {design: sobol, samples: 16777216}
outputs: [shortage_probability]
