format: 1
name: 330 kV switchyard
description: The published worked example of the age-risk and overcurrent-risk methods, with five air-blast line breakers.
as_of: 2017-01-01
currency: UAH
settings:
  consequences:
    presence_parts: [0.0036, 0.0049, 0.02, 0.02]
    fatality_probability: 0.5
    value_of_life: 5810000
asset_types:
- {id: VVN-330-15, service_life_years: 25, replacement_cost: 3000000, failure_rate_per_year: 0.04, aged_failure_rate_per_year: 0.048}
buses:
- {id: B0, kv: 330}
- {id: B1, kv: 330}
- {id: B2, kv: 330}
- {id: B3, kv: 330}
- {id: B4, kv: 330}
- {id: B5, kv: 330}
lines:
- {id: L1, from_bus: B0, to_bus: B1, length_km: 150, fault_rate_per_km_year: 0.075}
- {id: L2, from_bus: B0, to_bus: B2, length_km: 230, fault_rate_per_km_year: 0.075}
- {id: L3, from_bus: B0, to_bus: B3, length_km: 170, fault_rate_per_km_year: 0.075}
- {id: L4, from_bus: B0, to_bus: B4, length_km: 260, fault_rate_per_km_year: 0.075}
- {id: L5, from_bus: B0, to_bus: B5, length_km: 208, fault_rate_per_km_year: 0.075}
breakers:
- {id: Q1, type: VVN-330-15, bus: B0, to: L1, commissioned: 1987, breaking_current_ka: 26.2, fault_current_near_ka: 36, fault_current_far_ka: 17}
- {id: Q2, type: VVN-330-15, bus: B0, to: L2, commissioned: 1987, breaking_current_ka: 26.2, fault_current_near_ka: 36, fault_current_far_ka: 13.75}
- {id: Q3, type: VVN-330-15, bus: B0, to: L3, commissioned: 1987, breaking_current_ka: 26.2, fault_current_near_ka: 36, fault_current_far_ka: 15.5}
- {id: Q4, type: VVN-330-15, bus: B0, to: L4, commissioned: 1987, breaking_current_ka: 26.2, fault_current_near_ka: 36, fault_current_far_ka: 12.5}
- {id: Q5, type: VVN-330-15, bus: B0, to: L5, commissioned: 1987, breaking_current_ka: 26.2, fault_current_near_ka: 36, fault_current_far_ka: 14.2}
