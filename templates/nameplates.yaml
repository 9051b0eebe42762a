# What is typical of a type name, for a scheme that is built from a register. Each figure is marked as assumed where it is used.

# Two windings. By the highest voltage in kV, rows of: up to this many MVA, uk in %, load loss in % of the rating.
# From Soviet catalogues, seen second-hand.
transformers:
  20: [[0.1, 4.5, 2.0], [0.25, 4.5, 1.5], [0.4, 4.5, 1.38], [0.63, 5.5, 1.21], [1, 5.5, 1.08], [1.6, 5.5, 1.03], [.inf, 6, 0.94]]
  52: [[2.5, 6.5, 1.2], [6.3, 7.5, 0.8], [.inf, 8, 0.56]]
  123: [[6.3, 10.5, 0.8], [16, 10.5, 0.53], [.inf, 10.5, 0.43]]
  170: [[.inf, 11, 0.53]]
  .inf: [[.inf, 12, 0.4]]
# uk in % from HV to MV, HV to LV and MV to LV.
three_windings: [10.5, 17.5, 6.5]
# Standard ratings in kVA. A unit is offered the sizes of the first series that it belongs to.
sizes_kva:
  - [25, 40, 63, 100, 160, 250, 400, 630, 1000, 1600, 2500, 4000, 6300, 10000, 16000, 25000, 40000, 63000, 80000, 125000, 200000, 250000, 400000]
  - [50, 100, 200, 315, 500, 800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000, 25000, 31500, 40000, 50000, 63000, 90000, 125000]
rated_currents_a: [200, 400, 600, 630, 800, 1000, 1250, 1500, 1600, 2000, 2500, 3000, 3150, 4000, 5000, 6300]
breaking_currents_ka: [8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63]

# Amperes by section in mm², for aluminium. Cables are in the ground. ПУЭ, Tables 1.3.16 and 1.3.29, from recall.
cables:
  1: {16: 90, 25: 115, 35: 135, 50: 165, 70: 200, 95: 240, 120: 270, 150: 305, 185: 345, 240: 390}
  7: {10: 60, 16: 80, 25: 105, 35: 125, 50: 155, 70: 190, 95: 225, 120: 260, 150: 300, 185: 340, 240: 390, 300: 440}
  35: {16: 75, 25: 90, 35: 115, 50: 140, 70: 165, 95: 205, 120: 240, 150: 275, 185: 310, 240: 355, 300: 400}
plastic_cables: {35: 145, 50: 170, 70: 210, 95: 245, 120: 275, 150: 305, 185: 340, 240: 395, 300: 440, 400: 500}
overhead: {16: 111, 25: 142, 35: 175, 50: 210, 70: 265, 95: 330, 120: 390, 150: 450, 185: 510, 240: 610, 300: 690, 400: 825}
copper_times: 1.29
ohm_mm2_per_km: {Al: 31, Cu: 18.4, overhead: 29.5}
x_ohm_per_km: {cable: 0.08, overhead: 0.4}
# Our judgement.
motor: {cos_phi: 0.87, efficiency_percent: 95, starting_current_ratio: 6, rx: 0.15, pole_pairs: 2}
generator: {cos_phi: 0.8, xdss_pu: 0.15}
# The mean over the peak, where the readings are not spread over the day.
load_factor: 0.6

# Patterns on a text in lower case with single spaces for punctuation.
words:
  overhead: '(ас|ac|ап?с[кy]?|acsr|aaac) ?\d'
  aluminium: 'al\b|alumin|алюм|ц?а(?!рм)[абвпс]|na2x'
  copper: 'cu\b|copper|мід|мед|ц?с[бг]|вв|вб|пв|n2x'
  plastic: 'xlpe|epr|а?пв|na?2x|зшит|сшит'
  dry: 'dry type|cast resin|сух'

# By the words of a transformer's cooling or type. The first that fits is taken, and with none it is ONAN.
cooling:
  dry: 'dry|cast resin|сух|an\b|af\b|тс[злг]{0,3}\b|сз?$'
  OD: 'od|нд?ц$|а?[то]р?нд?ц'
  OF: 'of[aw]?f?\b|д?ц$|а?[то]р?д?ц'
  ONAF: 'onaf|д$|а?[то]р?д[тнс]*\b'
# ПТЕЕС VII.4.12 and 4.20 to 4.22: the load in % with no limit of time, and then [%, minutes] in an emergency.
# The table's last oil entry is printed as 240 %; the older 200 is safer.
allowed:
  oil: {continuous: 105, emergency: [[130, 120], [145, 80], [160, 45], [175, 20], [200, 10]]}
  dry: {continuous: 100, emergency: [[120, 60], [130, 45], [140, 32], [150, 18], [160, 5]]}
