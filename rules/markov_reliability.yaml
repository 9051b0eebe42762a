format: 1
requires: [markov_reliability]

thresholds:
  # Share of the time in forced outage that calls for work, where no availability is required.
  most_forced_outage: 0.02
  shortest_plausible_mttf_hours: 24

rules:
  - id: below-required-availability
    condition: known(asset.required_availability) and markov_reliability.availability < asset.required_availability
    fact: unreliable
    action: repair
    priority: high
    deadline_days: 180
    title:
      en: Below the required availability
      uk: Готовність нижча за потрібну
    reason:
      en: >-
        It is available {markov_reliability.availability:%} of the time, against the {asset.required_availability:%}
        required. Start with {markov_reliability.worst_member}, which causes the most downtime.
      uk: >-
        Система готова до роботи {markov_reliability.availability:%} часу за потрібних
        {asset.required_availability:%}. Найбільше простою спричиняє {markov_reliability.worst_member}: почніть із цього.
    examples:
      fires: {markov_reliability.availability: 0.98, asset.required_availability: 0.99}
      does_not_fire: {markov_reliability.availability: 0.98}

  - id: often-in-forced-outage
    condition: not known(asset.required_availability) and markov_reliability.p_forced_outage > threshold.most_forced_outage
    fact: unreliable
    action: repair
    priority: medium
    deadline_days: 365
    title:
      en: Often stopped by failures
      uk: Часті аварійні зупинки
    reason:
      en: >-
        Failures stop it {markov_reliability.p_forced_outage:%} of the time, and its availability is
        {markov_reliability.availability:%}. Start with {markov_reliability.worst_member}, which causes the most downtime.
      uk: >-
        Через відмови система стоїть {markov_reliability.p_forced_outage:%} часу, а її готовність становить
        {markov_reliability.availability:%}. Найбільше простою спричиняє {markov_reliability.worst_member}: почніть із цього.
    examples:
      fires: {markov_reliability.p_forced_outage: 0.05}
      does_not_fire: {markov_reliability.p_forced_outage: 0.01}

  - id: implausible-mttf
    condition: known(markov_reliability.mttf_hours) and markov_reliability.mttf_hours < threshold.shortest_plausible_mttf_hours
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: Implausibly frequent failures
      uk: Неправдоподібно часті відмови
    reason:
      en: >-
        The rates imply a failure every {markov_reliability.mttf_hours} hours of work. Check that yearly rates were
        not entered as hourly ones.
      uk: >-
        З інтенсивностей випливає відмова кожні {markov_reliability.mttf_hours} год роботи. Перевірте, чи не внесено
        річні значення як годинні.
    examples:
      fires: {markov_reliability.mttf_hours: 6}
      does_not_fire: {markov_reliability.mttf_hours: 5000}
