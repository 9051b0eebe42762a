format: 1
requires: [fire_hazard]

thresholds:
  longest_clearing_s: 5
  # Above 1, because the capacity depends on how the cable is laid.
  most_rating_over_capacity: 1.2
  # Shares of a cable's length.
  notable_unprotected_share: 0.1
  large_unprotected_share: 0.5
  largest_plausible_section_mm2: 1000
  longest_plausible_cable_m: 1000

rules:
  - id: no-device
    condition: fire_hazard.no_device
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    title: No overcurrent device
    reason: No fuse or circuit breaker stands between this cable and the supply. Fit one, or add the one that exists to the site file.

  - id: never-trips
    condition: not fire_hazard.no_device and fire_hazard.never_trips
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    title: A fault at the far end trips nothing
    reason: An arcing fault at the far end draws too little current to trip {fire_hazard.device} at all.

  - id: slow-clearing
    condition: known(fire_hazard.worst_clearing_end_s) and fire_hazard.worst_clearing_end_s > threshold.longest_clearing_s
    action: upgrade_protection
    priority: high
    deadline_days: 180
    title: Faults clear too slowly
    reason: >-
      An arcing fault at the far end lasts up to {fire_hazard.worst_clearing_end_s} s, against the
      limit of {threshold.longest_clearing_s} s.

  - id: mostly-unprotected
    condition: not fire_hazard.no_device and fire_hazard.worst_avoidable_share >= threshold.large_unprotected_share
    action: upgrade_protection
    priority: high
    deadline_days: 180
    title: Mostly unprotected against burn-through
    reason: >-
      On {fire_hazard.worst_avoidable_share:%} of its length an arc burns through because {fire_hazard.device}
      does not open at once. Fit a device that opens sooner at this current.

  - id: partly-unprotected
    condition: >-
      not fire_hazard.no_device and fire_hazard.worst_avoidable_share >= threshold.notable_unprotected_share
      and fire_hazard.worst_avoidable_share < threshold.large_unprotected_share
    action: upgrade_protection
    priority: medium
    deadline_days: 365
    title: Partly unprotected against burn-through
    reason: >-
      On {fire_hazard.worst_avoidable_share:%} of its length an arc burns through because {fire_hazard.device}
      does not open at once. Fit a device that opens sooner at this current.

  - id: rcd-would-help
    each: fire_hazard
    condition: item == "frame" and not fire_hazard.has_rcd and fire_hazard.avoidable_share >= threshold.notable_unprotected_share
    action: upgrade_protection
    priority: medium
    deadline_days: 365
    title: No RCD
    reason: It has no RCD, which would protect the {fire_hazard.unprotected_m} m that are now exposed to faults to frame.

  - id: device-too-large
    condition: >-
      known(fire_hazard.rated_a) and known(fire_hazard.capacity_a)
      and fire_hazard.rated_a > threshold.most_rating_over_capacity * fire_hazard.capacity_a
    action: upgrade_protection
    priority: high
    deadline_days: 90
    title: Not protected against overload
    reason: >-
      It can carry about {fire_hazard.capacity_a} A, but the smallest device upstream is rated {fire_hazard.rated_a} A.
      Unless devices downstream limit its load, an overload can heat it for ever.

  - id: wiring-loop
    condition: fire_hazard.in_loop
    action: verify_data
    priority: medium
    deadline_days: 90
    title: A loop in the wiring
    reason: >-
      It lies in a loop or is fed from both ends, so its fire hazard was not assessed.
      If a switch in the loop is normally open, mark it so.

  - id: implausible-cable
    applies_to: [cables]
    condition: >-
      (known(asset.section_mm2) and asset.section_mm2 > threshold.largest_plausible_section_mm2)
      or (known(asset.length_m) and asset.length_m > threshold.longest_plausible_cable_m)
    action: verify_data
    priority: medium
    deadline_days: 90
    title: Implausible cable
    reason: A cable of {asset.length_m} m and {asset.section_mm2} mm² is unlikely in a building. Check the units.
