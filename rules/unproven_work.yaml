format: 1
requires: [unproven_work]
yields_to_users: yes

rules:
  - id: work-not-confirmed
    condition: unproven_work.was_critical or unproven_work.is_vague
    action: test
    priority: high
    deadline_days: 14
    title:
      en: No test shows that the work mended it
      uk: Результат ремонту не підтверджено випробуванням
    reason:
      en: >-
        Before the work of {unproven_work.done} it had an urgent finding: {unproven_work.finding}. Nothing shows that
        this was mended. Test it again, or close the defect in its log.
      uk: >-
        До робіт від {unproven_work.done} було виявлено: {unproven_work.finding}. Ніщо не підтверджує, що причину
        усунуто. Повторіть випробування або закрийте дефект у журналі.
    examples:
      fires: {unproven_work.was_critical: no, unproven_work.is_vague: yes}
      does_not_fire: {unproven_work.was_critical: no, unproven_work.is_vague: no}
