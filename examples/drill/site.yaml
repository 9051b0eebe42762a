format: 1
name: Submersible electric drill
description: The published worked example of the Markov method.
as_of: 2026-07-01
currency: UAH
equipment:
- {id: insulation-monitor, failure_rate_per_hour: 0.024, planned_rate_per_hour: 0.03125, repair_hours: 16.0, planned_hours: 8.0}
- {id: telemetry, failure_rate_per_hour: 0.0241, planned_rate_per_hour: 0.0294, repair_hours: 17.006803, planned_hours: 16.0}
- {id: cable-section, failure_rate_per_hour: 0.0605, planned_rate_per_hour: 0.1, repair_hours: 13.513514, planned_hours: 5.988024}
- {id: motor, failure_rate_per_hour: 0.0476, planned_rate_per_hour: 0.03, repair_hours: 19.011407, planned_hours: 23.980815}
systems:
- id: drill
  structure: series
  members: [insulation-monitor, telemetry, cable-section, motor]
  times_hours: [1, 5, 10, 24]
