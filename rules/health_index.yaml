format: 1
requires: [health_index]
yields_to_users: yes

rules:
  - id: worst-health-band
    condition: known(health_index.lasting_band) and health_index.lasting_band >= 5
    action: replace
    priority: high
    deadline_days: 730
    mandatory: yes
    supersedes: unless_mandatory
    title:
      en: At the end of its life
      uk: Ресурс вичерпано
    reason:
      en: >-
        Its health score is {health_index.health_score} of 10, the worst band, and would still be
        {health_index.lasting_score} after any repair.
      uk: >-
        Індекс стану {health_index.health_score} з 10, найгірша група; після будь-якого ремонту він лишиться
        {health_index.lasting_score}.
    examples:
      fires: {health_index.lasting_band: 5}
      does_not_fire: {health_index.lasting_band: 4}

  - id: worst-health-band-mendable
    condition: known(health_index.own_band) and health_index.own_band >= 5 and health_index.lasting_band < 5
    action: repair
    priority: high
    deadline_days: 365
    title:
      en: In the worst health band until it is repaired
      uk: До ремонту в найгіршій групі стану
    reason:
      en: >-
        Its health score is {health_index.health_score} of 10, the worst band. Mending what was found would bring it
        to {health_index.lasting_score}; if that cannot be done, replace it.
      uk: >-
        Індекс стану {health_index.health_score} з 10, найгірша група. Усунення виявленого знизить його до
        {health_index.lasting_score}; якщо це неможливо, замініть обладнання.
    examples:
      fires: {health_index.own_band: 5, health_index.lasting_band: 2}
      does_not_fire: {health_index.own_band: 5, health_index.lasting_band: 5}
