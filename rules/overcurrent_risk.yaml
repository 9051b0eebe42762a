format: 1
requires: [overcurrent_risk]

thresholds:
  least_margin_percent: 10
  # A breaker that was wrecked this often would not be in the register.
  most_plausible_wrecks_per_year: 0.5
  most_plausible_fault_ka: 300

rules:
  - id: over-duty
    condition: overcurrent_risk.margin_percent < 0
    fact: over_duty
    action: replace
    priority: critical
    deadline_days: 365
    mandatory: true
    title:
      en: Rated below the fault current
      uk: Недостатня вимикальна здатність
    reason:
      en: >-
        It can break {overcurrent_risk.breaking_current_ka} kA, but the fault current through it reaches
        {overcurrent_risk.fault_current_ka} kA. Replace it with a breaker of a higher rating, or limit the fault
        current. Until then, block its auto-reclosing, keep people away from it, and see if splitting the busbars helps.
      uk: >-
        Вимикач може відключити {overcurrent_risk.breaking_current_ka} кА, а струм КЗ через нього сягає
        {overcurrent_risk.fault_current_ka} кА. Замініть його вимикачем із більшим номіналом або обмежте струм КЗ.
        Доти виведіть його АПВ, обмежте доступ людей і перевірте, чи допоможе секціонування шин.
    examples:
      fires: {overcurrent_risk.margin_percent: -37}
      does_not_fire: {overcurrent_risk.margin_percent: 0}

  - id: thin-margin
    condition: overcurrent_risk.margin_percent >= 0 and overcurrent_risk.margin_percent < threshold.least_margin_percent
    fact: thin_margin
    action: monitor
    priority: medium
    deadline_days: 365
    title:
      en: Little margin to the rating
      uk: Малий запас за струмом відключення
    reason:
      en: >-
        The fault current of {overcurrent_risk.fault_current_ka} kA leaves a margin of only
        {overcurrent_risk.margin_percent} % to its rating of {overcurrent_risk.breaking_current_ka} kA. Recalculate
        before any change to the network.
      uk: >-
        Струм КЗ {overcurrent_risk.fault_current_ka} кА залишає запас лише {overcurrent_risk.margin_percent} % до
        номіналу {overcurrent_risk.breaking_current_ka} кА. Перераховуйте перед кожною зміною мережі.
    examples:
      fires: {overcurrent_risk.margin_percent: 9}
      does_not_fire: {overcurrent_risk.margin_percent: 10}

  - id: over-duty-with-far-end-open
    condition: >-
      known(overcurrent_risk.far_end_open_ka) and not fact.over_duty
      and overcurrent_risk.far_end_open_ka > overcurrent_risk.breaking_current_ka
    action: replace
    priority: high
    deadline_days: 730
    title:
      en: Rated below the fault current if the far end trips first
      uk: Номіналу бракує, якщо першим вимкнеться дальній кінець
    reason:
      en: >-
        It can break {overcurrent_risk.breaking_current_ka} kA, but once the far end of its line has tripped, a fault
        next to it draws {overcurrent_risk.far_end_open_ka} kA through it.
      uk: >-
        Вимикач може відключити {overcurrent_risk.breaking_current_ka} кА, але після вимкнення дальнього кінця лінії
        близьке КЗ дає через нього {overcurrent_risk.far_end_open_ka} кА.
    examples:
      fires: {fact.over_duty: no, overcurrent_risk.far_end_open_ka: 9.2, overcurrent_risk.breaking_current_ka: 8}
      does_not_fire: {overcurrent_risk.far_end_open_ka: 7, overcurrent_risk.breaking_current_ka: 8}

  - id: too-weak-to-close
    condition: known(overcurrent_risk.if_closed_ka) and overcurrent_risk.if_closed_ka > overcurrent_risk.breaking_current_ka
    action: replace
    priority: high
    deadline_days: 730
    title:
      en: Open, and rated below the fault current
      uk: Вимкнений, із недостатньою вимикальною здатністю
    reason:
      en: >-
        It can break {overcurrent_risk.breaking_current_ka} kA, but would meet {overcurrent_risk.if_closed_ka} kA if
        it were closed. Lock it open until it is replaced.
      uk: >-
        Вимикач може відключити {overcurrent_risk.breaking_current_ka} кА, а в разі ввімкнення струм КЗ сягне
        {overcurrent_risk.if_closed_ka} кА. Заблокуйте його у вимкненому стані до заміни.
    examples:
      fires: {overcurrent_risk.if_closed_ka: 20, overcurrent_risk.breaking_current_ka: 10}
      does_not_fire: {overcurrent_risk.breaking_current_ka: 10}

  - id: implausible-wrecks
    condition: overcurrent_risk.wrecks_per_year > threshold.most_plausible_wrecks_per_year
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: The inputs imply more wrecked breakers than is credible
      uk: З даних випливає неправдоподібно багато руйнувань
    reason:
      en: >-
        With {overcurrent_risk.faults_per_year} faults a year, the inputs imply {overcurrent_risk.wrecks_per_year}
        wrecked breakers a year here. Unless the records show that, the fault rate or the currents are too high, and
        so is the money risk.
      uk: >-
        За частоти {overcurrent_risk.faults_per_year} КЗ на рік із даних випливає руйнування {overcurrent_risk.wrecks_per_year}
        вимикача на рік. Якщо записи цього не підтверджують, частоту КЗ або струми завищено, а з ними і грошовий
        ризик.
    examples:
      fires: {overcurrent_risk.wrecks_per_year: 2.5}
      does_not_fire: {overcurrent_risk.wrecks_per_year: 0.01}

  - id: implausible-current
    condition: >-
      overcurrent_risk.fault_current_ka > threshold.most_plausible_fault_ka
      or overcurrent_risk.breaking_current_ka > threshold.most_plausible_fault_ka
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: Implausible current
      uk: Неправдоподібний струм
    reason:
      en: >-
        A rating of {overcurrent_risk.breaking_current_ka} kA against a fault current of
        {overcurrent_risk.fault_current_ka} kA is unlikely. Check that neither is in amperes or MVA.
      uk: >-
        Номінал {overcurrent_risk.breaking_current_ka} кА за струму КЗ {overcurrent_risk.fault_current_ka} кА
        малоймовірний. Перевірте, чи не задано щось із них в амперах або МВА.
    examples:
      fires: {overcurrent_risk.fault_current_ka: 20, overcurrent_risk.breaking_current_ka: 31500}
      does_not_fire: {overcurrent_risk.fault_current_ka: 20, overcurrent_risk.breaking_current_ka: 31.5}
