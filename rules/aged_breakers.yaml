format: 1
requires: [age_risk, overcurrent_risk]

rules:
  - id: aged-with-thin-margin
    applies_to: [breakers]
    condition: fact.aged and fact.thin_margin
    action: repair
    priority: high
    deadline_days: 365
    title: Old, with little margin to the rating
    reason: >-
      It is {age_risk.age_years} years old and has a margin of only {overcurrent_risk.margin_percent} %.
      A worn interrupter may no longer meet its rating: overhaul it.

  - id: aged-and-over-duty
    applies_to: [breakers]
    condition: fact.aged and fact.over_duty
    action: repair
    priority: high
    deadline_days: 365
    title: Old, and rated below the fault current
    reason: >-
      At {age_risk.age_years} years it is due for an overhaul, which would not raise its rating.
