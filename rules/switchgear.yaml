format: 1
requires: [switchgear]
yields_to_users: yes

thresholds:
  switchgear_endurance_nearly_used: 0.8
  # NETA asks for a pole above 1.5 times the best to be looked into. The two ratios to earlier readings are our own.
  contact_times_best_pole: 1.5
  contact_times_earlier_to_watch: 1.5
  contact_times_earlier_to_repair: 2

rules:
  - id: endurance-used-up
    condition: >-
      known(switchgear.endurance_used) and switchgear.endurance_used >= 1 and switchgear.endurance_is_given
    action: repair
    priority: high
    deadline_days: 180
    title:
      en: Its endurance is used up
      uk: Комутаційний ресурс вичерпано
    reason:
      en: >-
        It has used {switchgear.operations_used} of its {switchgear.rated_operations} rated operations. Overhaul
        its contacts and drive.
      uk: >-
        Використано {switchgear.operations_used} із {switchgear.rated_operations} номінальних операцій.
        Проведіть капітальний ремонт контактів і приводу.
    examples:
      fires: {switchgear.endurance_used: 1.1, switchgear.endurance_is_given: yes}
      does_not_fire: {switchgear.endurance_used: 1.1, switchgear.endurance_is_given: no}

  - id: typical-endurance-used-up
    condition: >-
      known(switchgear.endurance_used) and switchgear.endurance_used >= 1 and not switchgear.endurance_is_given
    action: repair
    priority: medium
    deadline_days: 365
    title:
      en: Past the endurance typical of its kind
      uk: Типовий комутаційний ресурс перевищено
    reason:
      en: >-
        It has used {switchgear.operations_used} operations, against {switchgear.rated_operations} assumed. Give
        the maker's figures, and overhaul it if they agree.
      uk: >-
        Виконано {switchgear.operations_used} циклів В–В за прийнятого ресурсу {switchgear.rated_operations}. Укажіть
        дані виробника і, якщо вони це підтвердять, проведіть капітальний ремонт.
    examples:
      fires: {switchgear.endurance_used: 1.1, switchgear.endurance_is_given: no}
      does_not_fire: {switchgear.endurance_used: 0.9}

  - id: endurance-nearly-used
    condition: >-
      known(switchgear.endurance_used) and switchgear.endurance_used >=
      threshold.switchgear_endurance_nearly_used and switchgear.endurance_used < 1
    action: monitor
    priority: low
    title:
      en: Little endurance is left
      uk: Комутаційний ресурс майже вичерпано
    reason:
      en: >-
        {switchgear.operations_left} of its {switchgear.rated_operations} operations are left. Plan its
        overhaul.
      uk: >-
        Лишилося {switchgear.operations_left} із {switchgear.rated_operations} операцій. Заплануйте капітальний
        ремонт.
    examples:
      fires: {switchgear.endurance_used: 0.85}
      does_not_fire: {switchgear.endurance_used: 0.5}

  - id: contacts-much-worse
    condition: >-
      known(switchgear.times_earlier) and switchgear.times_earlier >= threshold.contact_times_earlier_to_repair
    action: repair
    priority: high
    deadline_days: 90
    title:
      en: Contact resistance has risen sharply
      uk: Перехідний опір контактів різко зріс
    reason:
      en: >-
        Its contact resistance, {switchgear.contact_resistance_uohm} µΩ, is {switchgear.times_earlier} times
        what it was. Clean or renew the contacts before they overheat.
      uk: >-
        Перехідний опір {switchgear.contact_resistance_uohm} мкОм у {switchgear.times_earlier} раза більший за
        колишній. Зачистіть або замініть контакти, доки вони не перегрілися.
    examples:
      fires: {switchgear.times_earlier: 2.9}
      does_not_fire: {switchgear.times_earlier: 1.6}

  - id: contacts-worse
    condition: >-
      known(switchgear.times_earlier) and switchgear.times_earlier >= threshold.contact_times_earlier_to_watch
      and switchgear.times_earlier < threshold.contact_times_earlier_to_repair
    action: test
    priority: medium
    deadline_days: 180
    title:
      en: Contact resistance is rising
      uk: Перехідний опір контактів зростає
    reason:
      en: >-
        Its contact resistance, {switchgear.contact_resistance_uohm} µΩ, is {switchgear.times_earlier} times
        what it was. Measure it again, and look for heat under load.
      uk: >-
        Перехідний опір {switchgear.contact_resistance_uohm} мкОм у {switchgear.times_earlier} раза більший за
        колишній. Повторіть вимірювання та перевірте нагрів під навантаженням.
    examples:
      fires: {switchgear.times_earlier: 1.6}
      does_not_fire: {switchgear.times_earlier: 1.2}

  - id: one-pole-worse
    condition: >-
      known(switchgear.times_best_pole) and switchgear.times_best_pole > threshold.contact_times_best_pole
    action: repair
    priority: medium
    deadline_days: 180
    title:
      en: One pole is worse than the others
      uk: Один полюс гірший за інші
    reason:
      en: >-
        One pole's contact resistance, {switchgear.contact_resistance_uohm} µΩ, is {switchgear.times_best_pole}
        times the best one's. Inspect and mend that contact.
      uk: >-
        Перехідний опір одного полюса, {switchgear.contact_resistance_uohm} мкОм, у {switchgear.times_best_pole}
        раза більший за найкращий. Огляньте й відремонтуйте цей контакт.
    examples:
      fires: {switchgear.times_best_pole: 1.75}
      does_not_fire: {switchgear.times_best_pole: 1.2}
