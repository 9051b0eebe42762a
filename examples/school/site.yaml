format: 1
name: School
description: An invented example. A panel schedule with wiring of 1978 and 2015.
as_of: 2026-07-01
currency: UAH

sources:
  - {id: street, bus: main, loop_impedance_ohm: 0.18}

buses:
  - {id: main, kv: 0.4}

circuits:
  - {board: main, name: Riser floor 1, device: gG 63, cable: АВВГ 3х25+1х16, length_m: 30, feeds: DB1, commissioned: 1978}
  - {board: main, name: Riser floor 2, device: gG 63, cable: АВВГ 3х16+1х10, length_m: 45, feeds: DB2, commissioned: 1978}
  - {board: main, name: Kitchen, device: 3P C50, cable: ВВГнг 5х10, length_m: 25, feeds: DBK, commissioned: 2015}
  - {board: DB1, name: Classroom lights, device: C16, cable: "АППВ 2х2,5", length_m: 45, load: 1.2 kW, commissioned: 1978}
  - {board: DB1, name: Classroom sockets, device: C25, cable: "АППВ 2х2,5", length_m: 35, load: 2 kW, commissioned: 1978}
  - {board: DB1, name: Nursery sockets, device: B16, cable: 3x2.5 Cu, length_m: 15, load: 2 kW, commissioned: 2015}
  - {board: DB1, name: Shower water heater, device: B16, cable: 3x2.5 Cu, length_m: 12, load: 3 kW, commissioned: 2015}
  - {board: DB2, name: Computer room sockets, device: C16/30mA, cable: "ВВГнг 3х2,5", length_m: 30, load: 5.5 kW, commissioned: 2015}
  - {board: DB2, name: Gym lights, device: C16, cable: "АППВ 2х2,5", length_m: 80, load: 2 kW, commissioned: 1978}
  - {board: DB2, name: Lab sockets, device: C16, cable: 3x1.5 Cu, length_m: 50, load: 2 kW, commissioned: 2015}
  - {board: DBK, name: Cooker, device: 3P C25, cable: ВВГнг 5х4, length_m: 10, load: 12 kW, rcd: 30 mA, commissioned: 2015}
  - {board: DBK, name: Dishwasher, device: 3P C16, cable: "ВВГнг 5х2,5", length_m: 12, load: 9 kW, commissioned: 2015}

measurements:
  - {asset: DB1/2, parameter: wiring_resistance_mohm, date: 2026-05-05, value: 0.3}
