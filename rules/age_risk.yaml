format: 1
requires: [age_risk]

thresholds:
  # Age over service life from which an asset is far past it.
  far_past_life: 1.5
  # Failures a year at which an asset past its life is no longer worth keeping.
  worn_out_failures_per_year: 0.2
  oldest_plausible_years: 100
  most_plausible_failures_per_year: 12

rules:
  - id: aged
    condition: age_risk.beyond_service_life
    fact: aged

  - id: worn-out
    condition: fact.aged and asset.table != "lines" and age_risk.failure_rate_per_year >= threshold.worn_out_failures_per_year
    action: replace
    priority: high
    deadline_days: 730
    title: Past its service life and failing often
    reason: >-
      At {age_risk.age_years} years it is past its service life of {asset.service_life_years},
      and its failure rate is {age_risk.failure_rate_per_year} a year.

  - id: past-service-life
    condition: fact.aged and age_risk.life_used < threshold.far_past_life
    action: test
    priority: medium
    deadline_days: 365
    unless_replaced: true
    title: Past its service life
    reason: >-
      At {age_risk.age_years} years it is past its service life of {asset.service_life_years}.
      It needs a condition survey to stay in service.

  - id: far-past-service-life
    condition: fact.aged and age_risk.life_used >= threshold.far_past_life
    action: test
    priority: high
    deadline_days: 180
    unless_replaced: true
    title: Far past its service life
    reason: >-
      At {age_risk.age_years} years it has served {age_risk.life_used} times its service life.
      Survey its condition, and check that spare parts can still be had.

  - id: implausible-age
    condition: known(age_risk.age_years) and age_risk.age_years > threshold.oldest_plausible_years
    action: verify_data
    priority: medium
    deadline_days: 90
    title: Implausible age
    reason: An age of {age_risk.age_years} years is unlikely. Check the commissioning date, {asset.commissioned}.

  - id: implausible-failure-rate
    condition: >-
      known(age_risk.failure_rate_per_year) and asset.table != "lines"
      and age_risk.failure_rate_per_year > threshold.most_plausible_failures_per_year
    action: verify_data
    priority: medium
    deadline_days: 90
    title: Implausible failure rate
    reason: >-
      A failure rate of {age_risk.failure_rate_per_year} a year is unlikely for equipment that stays in service.
      Check that it is not a rate per hundred units, or a yearly rate in the hourly column.

  - id: ageing-lowers-rate
    condition: >-
      known(asset.aged_failure_rate_per_year) and known(asset.failure_rate_per_year)
      and asset.aged_failure_rate_per_year < asset.failure_rate_per_year
    action: verify_data
    priority: low
    deadline_days: 90
    title: The failure rate falls with age
    reason: >-
      Its failure rate past service life, {asset.aged_failure_rate_per_year}, is below the ordinary one,
      {asset.failure_rate_per_year}. Check that they are not swapped.
