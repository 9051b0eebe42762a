format: 1
requires: [insulation_forecast]

thresholds:
  # Testing more often than this is not practical, so the insulation needs work instead.
  shortest_practical_interval_years: 0.5
  low_resource_coefficient: 0.25
  critical_bushing_factor: 3
  test_notice_days: 180
  # The gap between a reading and its limit, as a share of the larger of the two.
  near_limit_headroom: 0.1
  far_from_limit_headroom: 0.8
  routine_test_days: 1461

rules:
  - id: reading-confirmed
    each: insulation_forecast
    condition: insulation_forecast.readings >= 2 and insulation_forecast.borne_out
    fact: reading_confirmed

  # Readings many times better than the limit scatter widely, and one step between them forecasts nothing.
  - id: sound-insulation
    each: insulation_forecast
    condition: >-
      known(insulation_forecast.headroom) and insulation_forecast.headroom > threshold.far_from_limit_headroom
      and insulation_forecast.interval_years * 365.25 - insulation_forecast.days_to_test
      < threshold.routine_test_days - threshold.test_notice_days
    fact: sound_and_recently_tested

  - id: renewable-insulation
    each: insulation_forecast
    condition: item in ["bushing_tan_delta_percent", "wiring_resistance_mohm"]
    fact: cannot_be_treated

  - id: retest-past-limit
    each: insulation_forecast
    condition: insulation_forecast.past_limit and not fact.reading_confirmed
    action: test
    priority: high
    deadline_days: 14
    title: One reading past the limit
    reason: >-
      The last reading ({item}) is {insulation_forecast.last_value} against a limit of {insulation_forecast.limit},
      but no earlier reading bears it out. Retest before spending money.

  - id: retest-suspect
    each: insulation_forecast
    condition: insulation_forecast.last_is_suspect and not insulation_forecast.past_limit
    action: test
    priority: medium
    deadline_days: 90
    title: The last reading is out of line
    reason: >-
      The last reading ({item}), {insulation_forecast.last_value}, is out of line with the earlier ones.
      Check the record and retest; the forecast cannot be trusted until then.

  - id: critical-bushing
    each: insulation_forecast
    condition: >-
      item == "bushing_tan_delta_percent" and fact.reading_confirmed and insulation_forecast.past_limit
      and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
    action: replace
    priority: critical
    deadline_days: 30
    title: Bushing close to failure
    reason: Its tan δ is {insulation_forecast.times_nominal} times the value when new. Such a bushing can fail explosively.

  - id: retest-critical-bushing
    each: insulation_forecast
    condition: >-
      item == "bushing_tan_delta_percent" and not fact.reading_confirmed and insulation_forecast.past_limit
      and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
    action: test
    priority: critical
    deadline_days: 3
    title: Bushing may be close to failure
    reason: >-
      One reading puts its tan δ at {insulation_forecast.times_nominal} times the value when new.
      Retest at once, and take it out of service if that is confirmed.

  - id: near-limit
    each: insulation_forecast
    condition: not insulation_forecast.past_limit and insulation_forecast.headroom < threshold.near_limit_headroom
    action: test
    priority: medium
    deadline_days: 365
    title: Close to its limit
    reason: >-
      The last reading ({item}) is {insulation_forecast.last_value} against a limit of {insulation_forecast.limit}.
      Test it yearly, whatever the forecast.

  - id: spent-replace
    each: insulation_forecast
    condition: insulation_forecast.past_limit and fact.reading_confirmed and fact.cannot_be_treated
    action: replace
    priority: high
    deadline_days: 180
    title: Insulation past its limit
    reason: >-
      The last reading ({item}) is {insulation_forecast.last_value} against a limit of {insulation_forecast.limit},
      in line with its history. This insulation cannot be restored on site.

  - id: spent-repair
    each: insulation_forecast
    condition: insulation_forecast.past_limit and fact.reading_confirmed and not fact.cannot_be_treated
    action: repair
    priority: high
    deadline_days: 90
    title: Insulation past its limit
    reason: >-
      The last reading ({item}) is {insulation_forecast.last_value} against a limit of {insulation_forecast.limit},
      in line with its history. Dry or treat the insulation, then test it again.

  - id: interval-too-short
    each: insulation_forecast
    condition: >-
      fact.reading_confirmed and not insulation_forecast.past_limit and not fact.sound_and_recently_tested
      and insulation_forecast.interval_years < threshold.shortest_practical_interval_years
    action: repair
    priority: high
    deadline_days: 180
    title: Insulation about to reach its limit
    reason: >-
      The forecast ({item}) holds for only {insulation_forecast.interval_years} years from the last reading,
      which is too short to manage by testing.

  - id: low-resource
    each: insulation_forecast
    condition: >-
      not insulation_forecast.past_limit and insulation_forecast.headroom <= threshold.far_from_limit_headroom
      and insulation_forecast.resource_coefficient < threshold.low_resource_coefficient
    action: monitor
    priority: medium
    title: Little insulation resource left
    reason: >-
      Only {insulation_forecast.resource_coefficient:%} of its resource is left ({item}).
      Test it by {insulation_forecast.next_test}, and budget for repair.

  - id: test-overdue
    each: insulation_forecast
    condition: >-
      insulation_forecast.days_to_test < 0 and not fact.sound_and_recently_tested
      and not (known(insulation_forecast.past_limit) and insulation_forecast.past_limit)
    action: test
    priority: medium
    deadline_days: 90
    title: Test overdue
    reason: Its test ({item}) was due on {insulation_forecast.next_test}.

  - id: test-due
    each: insulation_forecast
    condition: >-
      insulation_forecast.days_to_test >= 0 and insulation_forecast.days_to_test <= threshold.test_notice_days
      and not fact.sound_and_recently_tested
    action: test
    priority: low
    title: Test due soon
    reason: Its test ({item}) is due on {insulation_forecast.next_test}.

  - id: earlier-outlier
    each: insulation_forecast
    condition: insulation_forecast.outliers > 0 and not insulation_forecast.last_is_suspect
    action: verify_data
    priority: low
    deadline_days: 180
    title: An earlier reading is out of line
    reason: An earlier reading ({item}) is out of line and was left out. Check it against the test certificate.
