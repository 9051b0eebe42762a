format: 1
requires: [routine_tests]
yields_to_users: yes

rules:
  - id: test-emergency
    each: routine_tests
    condition: routine_tests.outcome == "emergency" and routine_tests.state == "current"
    action: repair
    priority: critical
    deadline_days: 7
    mandatory: yes
    unless_replaced: no
    title:
      en: A test found an emergency
      uk: Випробування виявило аварійний дефект
    reason:
      en: >-
        The test of {routine_tests.tested} ({item}{routine_tests.at_position}) concludes: “{routine_tests.verdict}”.
        Unload it or take it out of service, mend it, and test it again.
      uk: >-
        Висновок випробування від {routine_tests.tested} ({item}{routine_tests.at_position}): «{routine_tests.verdict}».
        Розвантажте або виведіть з роботи, усуньте дефект і повторіть випробування.
    examples:
      fires: {routine_tests.outcome: emergency, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: fail, routine_tests.state: current}

  - id: test-past-own-limit
    each: routine_tests
    condition: >-
      routine_tests.outcome in ["fail", "emergency"] and routine_tests.past_limit and routine_tests.state == "current"
    action: repair
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: A reading is past the limit on its sheet
      uk: Значення не відповідає нормі з протоколу
    reason:
      en: >-
        On {routine_tests.tested} the reading ({routine_tests.quantity}{routine_tests.at_position}) was
        {routine_tests.value}; {routine_tests.side} is {routine_tests.limit}. Find the cause, mend it, and test it again.
      uk: >-
        {routine_tests.tested} виміряно {routine_tests.value} ({routine_tests.quantity}{routine_tests.at_position});
        {routine_tests.side} — {routine_tests.limit}. Знайдіть і усуньте причину, а тоді повторіть випробування.
    examples:
      fires: {routine_tests.outcome: fail, routine_tests.past_limit: yes, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: watch, routine_tests.past_limit: yes, routine_tests.state: current}

  - id: test-failed
    each: routine_tests
    condition: routine_tests.outcome == "fail" and not routine_tests.past_limit and routine_tests.state == "current"
    action: repair
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: It failed a test
      uk: Випробування не пройдено
    reason:
      en: >-
        The test of {routine_tests.tested} ({item}{routine_tests.at_position}) concludes: “{routine_tests.verdict}”.
        Find the cause, mend it, and test it again.
      uk: >-
        Висновок випробування від {routine_tests.tested} ({item}{routine_tests.at_position}): «{routine_tests.verdict}».
        Знайдіть і усуньте причину, а тоді повторіть випробування.
    examples:
      fires: {routine_tests.outcome: fail, routine_tests.past_limit: no, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: fail, routine_tests.past_limit: no, routine_tests.state: before_work}

  - id: test-passed-past-limit
    each: routine_tests
    condition: routine_tests.outcome == "disputed" and routine_tests.state == "current"
    action: test
    priority: high
    deadline_days: 14
    title:
      en: Passed by the tester, though past the limit
      uk: У протоколі позитивний висновок, хоча норму порушено
    reason:
      en: >-
        On {routine_tests.tested} the reading ({routine_tests.quantity}{routine_tests.at_position}) was
        {routine_tests.value}; {routine_tests.side} is {routine_tests.limit}. Yet the verdict is
        “{routine_tests.verdict}”. Test it again, and mend it if the reading is confirmed.
      uk: >-
        {routine_tests.tested} виміряно {routine_tests.value} ({routine_tests.quantity}{routine_tests.at_position});
        {routine_tests.side} — {routine_tests.limit}. Проте висновок — «{routine_tests.verdict}». Повторіть
        вимірювання і в разі підтвердження усуньте причину.
    examples:
      fires: {routine_tests.outcome: disputed, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: pass, routine_tests.state: current}

  - id: test-not-passed-and-changed
    each: routine_tests
    condition: routine_tests.outcome == "suspect" and routine_tests.state == "current"
    action: test
    priority: high
    deadline_days: 14
    title:
      en: A sharp change that the tester did not pass
      uk: Різка зміна без позитивного висновку
    reason:
      en: >-
        On {routine_tests.tested} the reading ({routine_tests.quantity}{routine_tests.at_position}) was
        {routine_tests.value}, where {routine_tests.usual} is usual for it. The tester did not pass it, and wrote:
        “{routine_tests.verdict}”. Test it again, and judge it by the maker's limit.
      uk: >-
        {routine_tests.tested} виміряно {routine_tests.value} ({routine_tests.quantity}{routine_tests.at_position}) за
        звичайного значення {routine_tests.usual}. Замість позитивного висновку записано: «{routine_tests.verdict}».
        Повторіть вимірювання й оцініть його за нормою виробника.
    examples:
      fires: {routine_tests.outcome: suspect, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: unclear, routine_tests.state: current}

  - id: emergency-not-retested
    each: routine_tests
    condition: routine_tests.outcome == "emergency" and routine_tests.state != "current"
    action: test
    priority: high
    deadline_days: 14
    title:
      en: No test shows that the emergency is over
      uk: Усунення аварійного дефекту не підтверджено випробуванням
    reason:
      en: >-
        The test of {routine_tests.tested} ({item}{routine_tests.at_position}) concluded: “{routine_tests.verdict}”.
        It has not been repeated there since.
      uk: >-
        Висновок випробування від {routine_tests.tested} ({item}{routine_tests.at_position}): «{routine_tests.verdict}».
        Відтоді його в цьому місці не повторювали.
    examples:
      fires: {routine_tests.outcome: emergency, routine_tests.state: before_work}
      does_not_fire: {routine_tests.outcome: emergency, routine_tests.state: current}

  - id: failed-test-not-repeated
    each: routine_tests
    condition: routine_tests.outcome in ["fail", "disputed", "suspect"] and routine_tests.state != "current"
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: A failed test has not been repeated
      uk: Невдале випробування не повторено
    reason:
      en: >-
        It failed the test of {routine_tests.tested} ({item}{routine_tests.at_position}). There has been work or other
        testing since, but no test shows that this is mended.
      uk: >-
        Випробування від {routine_tests.tested} ({item}{routine_tests.at_position}) не пройдено. Відтоді були роботи або
        інші випробування, але жодне не підтверджує, що причину усунуто.
    examples:
      fires: {routine_tests.outcome: fail, routine_tests.state: not_repeated}
      does_not_fire: {routine_tests.outcome: fail, routine_tests.state: current}

  - id: test-asks-for-a-watch
    each: routine_tests
    condition: routine_tests.outcome == "watch" and routine_tests.state == "current"
    action: monitor
    priority: medium
    deadline_days: 365
    title:
      en: The tester asks for a watch
      uk: За висновком випробування потрібен нагляд
    reason:
      en: >-
        The test of {routine_tests.tested} ({item}{routine_tests.at_position}) concludes: “{routine_tests.verdict}”.
      uk: >-
        Висновок випробування від {routine_tests.tested} ({item}{routine_tests.at_position}): «{routine_tests.verdict}».
    examples:
      fires: {routine_tests.outcome: watch, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: pass, routine_tests.state: current}

  - id: verdict-not-understood
    each: routine_tests
    condition: routine_tests.outcome == "unclear" and routine_tests.state == "current"
    action: verify_data
    priority: medium
    deadline_days: 30
    title:
      en: A verdict is not understood
      uk: Висновок не вдалося витлумачити
    reason:
      en: >-
        The test of {routine_tests.tested} ({item}{routine_tests.at_position}) concludes: “{routine_tests.verdict}”.
        That is neither a pass nor a failure in words that gridaudit knows, so an engineer must read it.
      uk: >-
        Висновок випробування від {routine_tests.tested} ({item}{routine_tests.at_position}): «{routine_tests.verdict}».
        Програма не може визначити, чи він позитивний, тому його має прочитати інженер.
    examples:
      fires: {routine_tests.outcome: unclear, routine_tests.state: current}
      does_not_fire: {routine_tests.outcome: pass, routine_tests.state: current}
