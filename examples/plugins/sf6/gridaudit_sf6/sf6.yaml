format: 1

# A placeholder: use the maker's figure.
thresholds:
  sf6_leak_percent_per_year: 1

rules:
  - id: sf6-leaking
    condition: sf6.leak_percent_per_year > threshold.sf6_leak_percent_per_year
    action: repair
    priority: medium
    deadline_days: 180
    title: {en: It leaks SF₆, uk: Витік елегазу}
    reason:
      en: It loses {sf6.leak_percent_per_year} % of its gas a year. Find the leak and seal it.
      uk: Втрачається {sf6.leak_percent_per_year} % елегазу за рік. Знайдіть і усуньте витік.
    examples:
      fires: {sf6.leak_percent_per_year: 4}
      does_not_fire: {sf6.leak_percent_per_year: 0.2}
