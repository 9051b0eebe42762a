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
