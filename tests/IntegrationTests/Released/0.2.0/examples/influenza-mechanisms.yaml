# With 100 doses, what does each rule cost the low-priority class to meet a target for the other?
# The cases are those of A. Vereecke and B. Samii, "Pandemic Influenza Vaccine Allocation Protocol".
name: Influenza allocation rules compared
model: allocation
inputs:
  doses: 100
  mechanism: [partitioned, standard_nesting, theft_nesting, best]
  target_high_service: 0.95
cases:
  - {label: "low 70, high 30", low_demand: 70, high_demand: 30}
  - {label: "low 90, high 30", low_demand: 90, high_demand: 30}
  - {label: "low 90, high 10", low_demand: 90, high_demand: 10}
  - {label: "low 50, high 50", low_demand: 50, high_demand: 50}
  - {label: "low 10, high 80", low_demand: 10, high_demand: 80}
  - {label: "low 10, high 90", low_demand: 10, high_demand: 90}
outputs: [chosen_mechanism, chosen_reserve, target_met, high_service_level, low_service_level]
