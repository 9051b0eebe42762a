"""Invented sites of any size, the same for the same arguments."""

import random

PEOPLE = {"presence_probability": 0.03, "fatality_probability": 0.3, "value_of_life": 30_000_000}
GRID = {"ik3_max_ka": 25, "ik3_min_ka": 16, "rx": 0.1, "x0x": 1.3, "r0x0": 0.15}
OHMS = {"r_ohm_per_km": 0.16, "x_ohm_per_km": 0.41, "r0_ohm_per_km": 0.35, "x0_ohm_per_km": 1.25}
FAILS = {"failure_rate_per_year": 0.01, "repair_hours": 6}


def _site(name, **more):
    return {"name": name, "as_of": "2026-07-01", "currency": "UAH", **more}


def station(assets):
    """Yards of 50 assets: two sections with an infeed each, a coupler, and 9 feeders. A fifth are breakers."""
    rng = random.Random(assets)
    tables = {name: [] for name in ("buses", "sources", "lines", "breakers", "disconnectors", "loads", "measurements")}

    def breaker(name, bus, to):
        ages = {"commissioned": rng.randint(1980, 2022), "replacement_cost": rng.randint(15, 30) * 100_000}
        rating_ka = rng.choice([25, 40, 40, 50])
        tables["breakers"].append(
            {"id": name, "type": "breaker", "bus": bus, "to": to, "breaking_current_ka": rating_ka, **ages}
        )
        tables["measurements"] += [
            {"asset": name, "parameter": "oil_breakdown_kv", "date": 2019 + 3 * n, "value": 70 - n * rng.randint(1, 6)}
            for n in range(3 if rng.random() < 0.2 else 0)
        ]

    for yard in range(max(1, assets // 50)):
        sections = [f"{side}{yard}" for side in "AB"]
        tables["buses"] += [{"id": name, "kv": 110, **FAILS} for name in sections]
        tables["sources"] += [
            {"id": f"S{name}", "bus": name, **GRID, "ik3_max_ka": 14, "ik3_min_ka": 9, **FAILS} for name in sections
        ]
        breaker(f"QC{yard}", *sections)
        for feeder in range(9):
            name, bus = f"{yard}-{feeder}", sections[feeder % 2]
            tables["buses"].append({"id": f"F{name}", "kv": 110, **FAILS})
            tables["lines"].append(
                {
                    "id": f"L{name}",
                    "type": "line",
                    "from_bus": bus,
                    "to_bus": f"F{name}",
                    "length_km": rng.randint(5, 40),
                }
            )
            tables["disconnectors"].append({"id": f"D{name}", "bus": bus, "to": f"L{name}", **FAILS})
            tables["loads"].append({"id": f"P{name}", "bus": f"F{name}", "p_mw": rng.randint(1, 9), "customers": 500})
            breaker(f"Q{name}", bus, f"L{name}")
    ageing = {"service_life_years": 30, "failure_rate_per_year": 0.01, "aged_failure_rate_per_year": 0.05}
    types = [
        {"id": "breaker", **ageing, "repair_hours": 24},
        {"id": "line", **OHMS, "fault_rate_per_km_year": 0.03, "failure_rate_per_km_year": 0.008, "repair_hours": 10},
    ]
    settings = {"consequences": PEOPLE, "supply_reliability": {"load_cost_per_mwh": 20_000, "stuck_probability": 0.005}}
    return _site(f"Station of {assets} assets", settings=settings, asset_types=types, **tables)


def register(assets):
    """Equipment that each ages by a Weibull law and can be replaced or refurbished: the planner's hard case."""
    rng = random.Random(assets)
    rows = [
        {
            "id": f"U{n}",
            "type": "unit",
            "commissioned": rng.randint(1975, 2020),
            "replacement_cost": rng.randint(100, 3000) * 1000,
        }
        for n in range(assets)
    ]
    return _site(
        f"Register of {assets} assets",
        settings={"consequences": PEOPLE},
        asset_types=[{"id": "unit", "service_life_years": 35, "lifetime_law": "wear"}],
        lifetime_laws=[{"id": "wear", "kind": "weibull", "shape": 3, "scale_years": 40}],
        prices=[{"work": "refurbish", "cost": 400_000, "years_gained": 10}],
        equipment=rows,
    )


def neglected(assets):
    """The register, with an open defect on a third of its units: many needs, and two jobs on many assets."""
    rng, site = random.Random(assets), register(assets)
    grades = ["critical", *["high"] * 3, *["medium"] * 3]
    site["defects"] = [
        {"asset": row["id"], "date": "2026-05-01", "defect": "Leak", "severity": rng.choice(grades)}
        for row in site["equipment"][::3]
    ]
    site["prices"] += [
        {"work": "repair", "asset": row["asset"], "cost": rng.randint(10, 300) * 1000} for row in site["defects"]
    ]
    return site | {"name": f"Neglected register of {assets} assets"}


def old_breakers(count):
    """An owner's register: each is past its service life, has a price, and fails often enough to be replaced."""
    rng = random.Random(count)
    rows = [
        {
            "id": f"Q{n}",
            "type": "MKP-110",
            "bus": "A",
            "to": f"B{n}",
            "commissioned": rng.randint(1960, 1995),
            "replacement_cost": rng.randint(15, 30) * 100_000,
        }
        for n in range(count)
    ]
    buses = [{"id": name, "kv": 110} for name in ("A", *(f"B{n}" for n in range(count)))]
    types = [
        {"id": "MKP-110", "service_life_years": 25, "failure_rate_per_year": 0.05, "aged_failure_rate_per_year": 0.25}
    ]
    return _site(f"Register of {count} old breakers", asset_types=types, buses=buses, breakers=rows)


def laboratory(transformers, dates):
    """Ten parameters of each transformer, once a year."""
    rng = random.Random(transformers)
    usual = {"h2_ppm": 20, "ch4_ppm": 8, "c2h6_ppm": 6, "c2h4_ppm": 10, "c2h2_ppm": 0.2, "co_ppm": 250}
    usual |= {"oil_breakdown_kv": 58, "oil_water_ppm": 12, "oil_acidity_mg_koh_g": 0.03, "oil_tension_mn_m": 36}
    return _site(
        f"Laboratory with {dates} dates",
        equipment=[{"id": f"T{n}", "type": "TDTN-25000/110", "commissioned": 1985} for n in range(transformers)],
        measurements=[
            {
                "asset": f"T{n}",
                "parameter": name,
                "date": f"{2026 - back}-03-01",
                "value": round(value * rng.lognormvariate(0, 0.15), 3),
            }
            for n in range(transformers)
            for back in range(dates)
            for name, value in usual.items()
        ],
    )


def building(assets):
    """Boards of ten circuits on one supply. Each circuit is three assets: a cable, its device and its far end."""
    rng, circuits = random.Random(assets), []
    for board in range(max(1, assets // 33)):
        circuits.append(
            {
                "board": "main",
                "device": "gG 63",
                "cable": "4x25 Al",
                "length_m": rng.randint(10, 60),
                "feeds": f"board-{board}",
            }
        )
        circuits += [
            {
                "board": f"board-{board}",
                "device": rng.choice(["B16", "C16", "C10"]),
                "rcd": None,
                "cable": rng.choice(["3x2.5 Cu", "3x1.5 Cu", "2x2.5 Al"]),
                "length_m": rng.randint(5, 60),
            }
            for _ in range(10)
        ]
    return _site(
        f"Building of {assets} assets", buses=[{"id": "main", "kv": 0.4}], sources=[_supply("main")], circuits=circuits
    )


def chain(sections):
    """One cable after another."""
    wire = {"length_m": 1, "material": "Cu", "section_mm2": 16, "phases": 3}
    return _site(
        f"Chain of {sections} sections",
        buses=[{"id": f"B{n}", "kv": 0.4} for n in range(sections + 1)],
        sources=[_supply("B0")],
        cables=[{"id": f"W{n}", "from_bus": f"B{n}", "to_bus": f"B{n + 1}", **wire} for n in range(sections)],
        protective_devices=[{"id": "QF", "bus": "B0", "to": "W0", "kind": "mcb", "curve": "C", "rated_a": 32}],
        loads=[{"id": "P", "bus": f"B{sections}", "p_mw": 0.001}],
    )


def network(buses, *, meshed):
    """Lines from each bus to a recent one. A mesh has half as many lines again, and an infeed at every 200th bus."""
    rng = random.Random(buses)
    ends = [(rng.randint(max(0, n - 20), n - 1), n) for n in range(1, buses)]
    ends += [(n - rng.randint(1, 20), n) for n in range(21, buses, 2) if meshed]
    return _site(
        f"Network of {buses} buses",
        buses=[{"id": f"B{n}", "kv": 110} for n in range(buses)],
        sources=[{"id": f"S{n}", "bus": f"B{n}", **GRID} for n in range(0, buses, 200 if meshed else buses)],
        lines=[
            {"id": f"L{n}", "from_bus": f"B{a}", "to_bus": f"B{b}", "length_km": rng.randint(1, 20), **OHMS}
            for n, (a, b) in enumerate(ends)
        ],
    )


def rings(buses, each=40):
    """Closed rings from one infeed, as a distribution network is."""
    rng = random.Random(buses)
    ends = [(n - 1 if (n - 1) % each else 0, n) for n in range(1, buses)] + [(n, 0) for n in range(each, buses, each)]
    return _site(
        f"Rings of {buses} buses",
        buses=[{"id": f"B{n}", "kv": 110} for n in range(buses)],
        sources=[{"id": "S0", "bus": "B0", **GRID}],
        lines=[
            {"id": f"L{n}", "from_bus": f"B{a}", "to_bus": f"B{b}", "length_km": rng.randint(1, 5), **OHMS}
            for n, (a, b) in enumerate(ends)
        ],
    )


def _supply(bus):
    return {"id": "S", "bus": bus, "ik3_max_ka": 12, "ik3_min_ka": 9, "rx": 0.4, "x0x": 1, "r0x0": 0.4}
