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
    title: Rated below the fault current
    reason: >-
      It can break {overcurrent_risk.breaking_current_ka} kA, but the fault current through it reaches
      {overcurrent_risk.fault_current_ka} kA. Replace it with a breaker of a higher rating, or limit the fault current.

  - id: thin-margin
    condition: overcurrent_risk.margin_percent >= 0 and overcurrent_risk.margin_percent < threshold.least_margin_percent
    fact: thin_margin
    action: monitor
    priority: medium
    deadline_days: 365
    title: Little margin to the rating
    reason: >-
      The fault current of {overcurrent_risk.fault_current_ka} kA leaves a margin of only
      {overcurrent_risk.margin_percent} % to its rating of {overcurrent_risk.breaking_current_ka} kA.
      Recalculate before any change to the network.

  - id: over-duty-with-far-end-open
    condition: >-
      known(overcurrent_risk.far_end_open_ka) and not fact.over_duty
      and overcurrent_risk.far_end_open_ka > overcurrent_risk.breaking_current_ka
    action: replace
    priority: high
    deadline_days: 730
    title: Rated below the fault current if the far end trips first
    reason: >-
      It can break {overcurrent_risk.breaking_current_ka} kA, but once the far end of its line has tripped,
      a fault next to it draws {overcurrent_risk.far_end_open_ka} kA through it.

  - id: too-weak-to-close
    condition: known(overcurrent_risk.if_closed_ka) and overcurrent_risk.if_closed_ka > overcurrent_risk.breaking_current_ka
    action: replace
    priority: high
    deadline_days: 730
    title: Open, and rated below the fault current
    reason: >-
      It can break {overcurrent_risk.breaking_current_ka} kA, but would meet {overcurrent_risk.if_closed_ka} kA
      if it were closed. Lock it open until it is replaced.

  - id: implausible-wrecks
    condition: overcurrent_risk.wrecks_per_year > threshold.most_plausible_wrecks_per_year
    action: verify_data
    priority: high
    deadline_days: 30
    title: The inputs imply more wrecked breakers than is credible
    reason: >-
      With {overcurrent_risk.faults_per_year} faults a year, the inputs imply {overcurrent_risk.wrecks_per_year}
      wrecked breakers a year here. Unless the records show that, the fault rate or the currents are too high,
      and so is the money risk.

  - id: implausible-current
    condition: >-
      overcurrent_risk.fault_current_ka > threshold.most_plausible_fault_ka
      or overcurrent_risk.breaking_current_ka > threshold.most_plausible_fault_ka
    action: verify_data
    priority: high
    deadline_days: 30
    title: Implausible current
    reason: >-
      A rating of {overcurrent_risk.breaking_current_ka} kA against a fault current of
      {overcurrent_risk.fault_current_ka} kA is unlikely. Check that neither is in amperes or MVA.
