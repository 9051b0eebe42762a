format: 1
disable: [aged-and-over-duty]
thresholds: {longest_clearing_s: 0.4, our_oldest_years: 42}
rules:
  - {id: aged-with-thin-margin, priority: medium, deadline_days: 730}
  - id: ours
    applies_to: [breakers]
    condition: age_risk.age_years > threshold.our_oldest_years
    action: test
    priority: low
    deadline_days: 90
    title: {en: Too old, uk: Застарий}
    reason: At {age_risk.age_years} years this breaker of ours is too old.
    examples: {fires: {age_risk.age_years: 50}, does_not_fire: {age_risk.age_years: 5}}
