# Italy's COVID-19 campaign of autumn 2023, replanned after eight weeks as if doses were about to run short.
# The doses given and the people aged 12 and over are real: sums by week and age from the Italian government's
# covid19-opendata-vaccini (CC BY 4.0). The dates of the weeks are approximate. The supply and the other inputs are
# illustrative, and Italy had no such shortage.
name: A campaign replanned from its weekly counts
model: campaign
as_of: 2023-11-27
period: week
tiers:
  - {name: ages 80+, people: 4600000, uptake: 0.15}
  - {name: ages 60-79, people: 13500000, uptake: 0.1}
  - {name: ages 12-59, people: 35800000, uptake: 0.01}
received:
  - {date: 2023-10-02, doses: 500000}
  - {date: 2023-10-30, doses: 750000}
given:
  columns: [date, tier, first]
  rows:
    - [2023-10-02, ages 80+, 609]
    - [2023-10-02, ages 60-79, 2074]
    - [2023-10-02, ages 12-59, 1162]
    - [2023-10-09, ages 80+, 2939]
    - [2023-10-09, ages 60-79, 6231]
    - [2023-10-09, ages 12-59, 3332]
    - [2023-10-16, ages 80+, 21599]
    - [2023-10-16, ages 60-79, 36438]
    - [2023-10-16, ages 12-59, 11325]
    - [2023-10-23, ages 80+, 47344]
    - [2023-10-23, ages 60-79, 71724]
    - [2023-10-23, ages 12-59, 20659]
    - [2023-10-30, ages 80+, 42421]
    - [2023-10-30, ages 60-79, 63638]
    - [2023-10-30, ages 12-59, 17518]
    - [2023-11-06, ages 80+, 69393]
    - [2023-11-06, ages 60-79, 108647]
    - [2023-11-06, ages 12-59, 27762]
    - [2023-11-13, ages 80+, 69478]
    - [2023-11-13, ages 60-79, 110933]
    - [2023-11-13, ages 12-59, 28532]
    - [2023-11-20, ages 80+, 66048]
    - [2023-11-20, ages 60-79, 108201]
    - [2023-11-20, ages 12-59, 29256]
deliveries: [150000, 150000, 100000, 100000, 0, 0]
inputs:
  waiting_cost: 0.02
