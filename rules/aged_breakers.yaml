format: 1
requires: [age_risk, overcurrent_risk]

rules:
  - id: aged-with-thin-margin
    applies_to: [breakers]
    condition: fact.aged and fact.thin_margin
    action: repair
    priority: high
    deadline_days: 365
    title:
      en: Old, with little margin to the rating
      uk: Старий, із малим запасом за струмом
    reason:
      en: >-
        It is {age_risk.age_years} years old and has a margin of only {overcurrent_risk.margin_percent} %. A worn
        interrupter may no longer meet its rating: overhaul it.
      uk: >-
        Вік {age_risk.age_years} р., а запас лише {overcurrent_risk.margin_percent} %. Зношений дугогасний пристрій
        може вже не забезпечувати номіналу: проведіть капітальний ремонт.
    examples:
      fires: {fact.aged: yes, fact.thin_margin: yes}
      does_not_fire: {fact.aged: no, fact.thin_margin: yes}

  - id: aged-and-over-duty
    applies_to: [breakers]
    condition: fact.aged and fact.over_duty
    action: repair
    priority: high
    deadline_days: 365
    title:
      en: Old, and rated below the fault current
      uk: Старий, із недостатньою вимикальною здатністю
    reason:
      en: At {age_risk.age_years} years it is due for an overhaul, which would not raise its rating.
      uk: Після {age_risk.age_years} р. експлуатації потрібен капітальний ремонт, який не підвищить номіналу.
    examples:
      fires: {fact.aged: yes, fact.over_duty: yes}
      does_not_fire: {fact.aged: yes, fact.over_duty: no}
