format: 1
requires: [failure_log]
yields_to_users: yes

thresholds:
  # Failures in three years. At the library's rates a sound unit has far less than one. Overhead lines fail more often.
  repeated_failures: 3

rules:
  - id: cable-keeps-failing
    condition: >-
      failure_log.recent_failures >= threshold.repeated_failures and failure_log.family == "cable"
    action: replace
    priority: high
    deadline_days: 365
    supersedes: never
    title:
      en: A cable that keeps failing
      uk: Кабель, що постійно пошкоджується
    reason:
      en: >-
        It has failed {failure_log.recent_failures} times in three years, last on {failure_log.last_failure}. Another
        joint will not cure that: replace it, or its bad length.
      uk: >-
        Відмов за три роки: {failure_log.recent_failures}, остання — {failure_log.last_failure}. Ще одна муфта цього
        не усуне: замініть кабель або його зношену ділянку.
    examples:
      fires: {failure_log.recent_failures: 3, failure_log.family: cable}
      does_not_fire: {failure_log.recent_failures: 2, failure_log.family: cable}

  - id: unit-keeps-failing
    condition: >-
      failure_log.recent_failures >= threshold.repeated_failures and failure_log.family not in ["cable", "line"]
    action: repair
    priority: high
    deadline_days: 180
    title:
      en: A unit that keeps failing
      uk: Обладнання, що постійно відмовляє
    reason:
      en: >-
        It has failed {failure_log.recent_failures} times in three years, last on {failure_log.last_failure}. Find the
        common cause, and overhaul or replace it.
      uk: >-
        Відмов за три роки: {failure_log.recent_failures}, остання — {failure_log.last_failure}. Знайдіть спільну
        причину і виконайте капітальний ремонт або заміну.
    examples:
      fires: {failure_log.recent_failures: 3, failure_log.family: motor}
      does_not_fire: {failure_log.recent_failures: 3, failure_log.family: line}

  - id: unit-failed-twice
    condition: >-
      failure_log.recent_failures == threshold.repeated_failures - 1 and failure_log.family != "line"
    action: test
    priority: medium
    deadline_days: 180
    title:
      en: It has failed more than once
      uk: Відмовляло не раз
    reason:
      en: >-
        It has failed {failure_log.recent_failures} times in three years, last on {failure_log.last_failure}. Test it,
        and look for a common cause.
      uk: >-
        Відмов за три роки: {failure_log.recent_failures}, остання — {failure_log.last_failure}. Випробуйте його і
        пошукайте спільну причину.
    examples:
      fires: {failure_log.recent_failures: 2, failure_log.family: cable}
      does_not_fire: {failure_log.recent_failures: 1, failure_log.family: cable}
