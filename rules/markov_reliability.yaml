format: 1
requires: [markov_reliability]

thresholds:
  # Share of the time in forced outage that calls for work, where no availability is required.
  most_forced_outage: 0.02
  shortest_plausible_mttf_hours: 24

rules:
  - id: below-required-availability
    condition: known(asset.required_availability) and markov_reliability.availability < asset.required_availability
    fact: unreliable
    action: repair
    priority: high
    deadline_days: 180
    title: Below the required availability
    reason: >-
      It is available {markov_reliability.availability:%} of the time, against the {asset.required_availability:%}
      required. Start with the member that has the largest share of the downtime.

  - id: often-in-forced-outage
    condition: not known(asset.required_availability) and markov_reliability.p_forced_outage > threshold.most_forced_outage
    fact: unreliable
    action: repair
    priority: medium
    deadline_days: 365
    title: Often stopped by failures
    reason: >-
      Failures stop it {markov_reliability.p_forced_outage:%} of the time, and its availability is
      {markov_reliability.availability:%}. Start with the member that has the largest share of the downtime.

  - id: implausible-mttf
    condition: known(markov_reliability.mttf_hours) and markov_reliability.mttf_hours < threshold.shortest_plausible_mttf_hours
    action: verify_data
    priority: medium
    deadline_days: 90
    title: Implausibly frequent failures
    reason: >-
      The rates imply a failure every {markov_reliability.mttf_hours} hours of work.
      Check that yearly rates were not entered as hourly ones.
