# What should Italy have shipped to each of its 21 areas in the week of 8 February 2021?
# The country held enough for the second doses due that week, but 7 areas held too few for their own.
#
# The files are from the Italian government's covid19-opendata-vaccini (CC BY 4.0), cut to a few columns and to the rows
# before 15 February 2021. The whole files give the same plan. The deliveries below are made up, and all the vaccines
# are taken as one, with Pfizer's gap and tray.
name: Italy's shipments, 2021-02-08
model: shipments
as_of: 2021-02-08
period: week
regions: {file: italy-population.csv, use: {name: area, people: totale_popolazione}}
received: {file: italy-deliveries.csv, use: {date: data_consegna, region: area, doses: numero_dosi}}
given: {file: italy-doses-given.csv, use: {date: data, region: area, first: d1, second: d2}}
deliveries: [700000, 650000, 0, 900000]
inputs:
  second_dose_after: 3
  pack_size: 1170
