format: 1
requires: [norms, work_due]
yields_to_users: yes

rules:
  - id: norm-emergency
    each: norms
    condition: >-
      norms.grade == "emergency" and norms.is_current and not norms.passed_by_tester
    action: repair
    priority: critical
    deadline_days: 7
    mandatory: yes
    unless_replaced: no
    title:
      en: A reading is far past its norm
      uk: Показник далеко за межею норми
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). {norms.meanwhile}. {norms.remedy}.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). {norms.meanwhile}. {norms.remedy}.
    examples:
      fires: {norms.grade: emergency, norms.is_current: yes, norms.passed_by_tester: no}
      does_not_fire: {norms.grade: fail, norms.is_current: yes, norms.passed_by_tester: no}

  - id: norm-failed
    each: norms
    condition: >-
      norms.grade == "fail" and norms.is_current and not norms.passed_by_tester
    action: repair
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: A reading is past its norm
      uk: Показник за межею норми
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). {norms.remedy}.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). {norms.remedy}.
    examples:
      fires: {norms.grade: fail, norms.is_current: yes, norms.passed_by_tester: no}
      does_not_fire: {norms.grade: watch, norms.is_current: yes, norms.passed_by_tester: no}

  - id: norm-asks-for-a-watch
    each: norms
    condition: >-
      norms.grade == "watch" and norms.is_current and not norms.passed_by_tester
    action: test
    priority: medium
    deadline_days: 365
    title:
      en: A reading is past its pass mark
      uk: Показник гірший за нормальний
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). That is no ground for a repair yet. Test it again, and watch its trend.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). Це ще не підстава для ремонту. Повторіть вимірювання і стежте за динамікою.
    examples:
      fires: {norms.grade: watch, norms.is_current: yes, norms.passed_by_tester: no}
      does_not_fire: {norms.grade: pass, norms.is_current: yes, norms.passed_by_tester: no}

  - id: passed-far-past-the-norm
    each: norms
    condition: >-
      norms.grade == "emergency" and norms.is_current and norms.passed_by_tester
    action: test
    priority: high
    deadline_days: 14
    title:
      en: Passed by the tester, though far past the norm
      uk: Випробувач визнав придатним попри велике порушення норми
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). Yet the tester passed it. Test it again.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). Проте випробувач визнав результат придатним. Повторіть випробування.
    examples:
      fires: {norms.grade: emergency, norms.is_current: yes, norms.passed_by_tester: yes}
      does_not_fire: {norms.grade: emergency, norms.is_current: yes, norms.passed_by_tester: no}

  - id: passed-past-the-norm
    each: norms
    condition: >-
      norms.grade == "fail" and norms.is_current and norms.passed_by_tester
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: Passed by the tester, though past the norm
      uk: Випробувач визнав придатним попри порушення норми
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). Yet the tester passed it. If the maker's limit allows it, put that limit on the sheet.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). Проте випробувач визнав результат придатним. Якщо це дозволяє норма виробника, впишіть її в
        протокол.
    examples:
      fires: {norms.grade: fail, norms.is_current: yes, norms.passed_by_tester: yes}
      does_not_fire: {norms.grade: fail, norms.is_current: yes, norms.passed_by_tester: no}

  - id: norm-failed-before-work
    each: norms
    condition: >-
      norms.grade in ["fail", "emergency"] and not norms.is_current and not norms.passed_by_tester
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: A failed test has not been repeated
      uk: Невдале випробування не повторено
    reason:
      en: >-
        On {norms.tested} its {item}{norms.at_position} was {norms.value}; {norms.side} is {norms.limit}
        ({norms.norm}). There has been work since, but no test shows that this is mended.
      uk: >-
        {norms.tested} показник «{item}»{norms.at_position} становив {norms.value}; {norms.side} — {norms.limit}
        ({norms.norm}). Після цього були роботи, але жодне випробування не підтверджує усунення.
    examples:
      fires: {norms.grade: fail, norms.is_current: no, norms.passed_by_tester: no}
      does_not_fire: {norms.grade: fail, norms.is_current: yes, norms.passed_by_tester: no}

  - id: tests-and-overhauls-late
    condition: >-
      known(work_due.late_count) and work_due.late_count > 0
    action: test
    priority: medium
    deadline_days: 180
    applies_to: [site]
    routine: yes
    title:
      en: Tests or overhauls are late
      uk: Випробування чи капітальні ремонти прострочено
    reason:
      en: >-
        By the intervals of the norms, {work_due.late_count} are late, on: {work_due.late_assets}.
      uk: >-
        За періодичністю норм прострочено: {work_due.late_count}. Обладнання: {work_due.late_assets}.
    examples:
      fires: {work_due.late_count: 1}
      does_not_fire: {work_due.late_count: 0}
