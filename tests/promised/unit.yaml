# Invented.
format: 1
name: One unit
as_of: 2026-07-01
currency: UAH
equipment:
  - {id: U, commissioned: 1990, service_life_years: 25, replacement_cost: 100, failure_rate_per_year: 0.1, aged_failure_rate_per_year: 0.21}
