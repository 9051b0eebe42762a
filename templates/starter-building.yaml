format: 1
name: My building
description: Invented example rows. Replace them with your own.
currency: UAH
buses:
  - {id: main, kv: 0.4}
sources:
  - {id: street, bus: main, loop_impedance_ohm: 0.18}
circuits:
  - {board: main, circuit: "1", name: First floor, device: gG 40, cable: АВВГ 4х16, length_m: 25, feeds: floor, load: 12 kW}
  - {board: main, circuit: "2", name: Kitchen, device: C25, rcd: 30 mA, cable: 5x4 Cu, length_m: 20, load: 9 kW}
  - {board: floor, circuit: "1", name: Lights, device: C16, cable: 2x2.5 Al, length_m: 60, load: 0.8 kW}
  - {board: floor, circuit: "2", name: Sockets, device: B16, rcd: 30 mA, cable: "ВВГнг 3х2,5", length_m: 30, load: 10 A}
measurements:
  - {asset: floor/1, parameter: wiring_resistance_mohm, date: 2022-06-07, value: 14}
  - {asset: floor/1, parameter: wiring_resistance_mohm, date: 2025-06-10, value: 11}
defects:
  - {asset: floor/2, date: 2025-06-10, defect: Scorched socket, severity: high, closed: null}
