"""Rows and whole schemes that several tests build on."""

import math
import random

C, ROOT3 = 1.1, math.sqrt(3)


def buses(kv, *names):
    return [{"id": name, "kv": kv} for name in names]


def grid(bus="A", name="S", ka=20, **more):
    return {"id": name, "bus": bus, "ik3_max_ka": ka, "ik3_min_ka": ka, "rx": 0, "x0x": 1, "r0x0": 0, **more}


def line(name, start, end, x=10, x0=30, **more):
    ohms = {"r_ohm_per_km": 0, "x_ohm_per_km": x / 10, "r0_ohm_per_km": 0, "x0_ohm_per_km": x0 and x0 / 10}
    return {"id": name, "from_bus": start, "to_bus": end, "length_km": 10, **ohms, **more}


XS = C * 110 / ROOT3 / 20


def step_down(group, low_kv=110, **more):
    transformer = {"id": "T", "hv_bus": "A", "lv_bus": "B", "sn_mva": 200, "hv_kv": 330, "lv_kv": 121, "uk_percent": 10}
    return {
        "buses": buses(330, "A") + buses(low_kv, "B"),
        "sources": [grid()],
        "transformers": [{**transformer, "vector_group": group, **more}],
    }


def fails(rate, hours):
    return {"failure_rate_per_year": rate, "repair_hours": hours}


def random_scheme(seed):
    rng = random.Random(seed)
    names = [f"B{n}" for n in range(rng.randint(2, 7))]
    pairs = [(rng.choice(names[:n]), names[n]) for n in range(1, len(names))]
    pairs += [rng.sample(names, 2) for _ in range(rng.randint(0, 3))]

    def data():
        return fails(rng.uniform(0.01, 0.5), rng.choice([0.7, 5, 30]))

    source = {"ik3_min_ka": 5, "rx": 0.1, "x0x": 0.8, "r0x0": 0.1}
    tables = {
        "buses": [{"id": name, "kv": 110, **data()} for name in names],
        "sources": [
            {"id": f"S{n}", "bus": rng.choice(names), "ik3_max_ka": 9 + n, **source, **data()}
            for n in range(rng.randint(1, 2))
        ],
        "loads": [{"id": f"P{name}", "bus": name, "p_mw": rng.uniform(1, 5)} for name in names],
        "lines": [],
        "breakers": [],
        "disconnectors": [],
    }
    for number, (a, b) in enumerate(pairs):
        places = [(a, b)]
        if rng.random() < 0.7:
            ohms = {f"{part}_ohm_per_km": rng.uniform(0.1, 1) for part in ("r", "x", "r0", "x0")}
            line = {"id": f"L{number}", "from_bus": a, "to_bus": b, "length_km": 9, "fault_rate_per_km_year": 0.1}
            tables["lines"].append({**line, **ohms, **data()})
            places = [(bus, f"L{number}") for bus in (a, b) if rng.random() < 0.8]
        for bus, to in places:
            table = rng.choice(["breakers", "disconnectors"])
            device = {"id": f"X{number}{bus}", "bus": bus, "to": to, "closed": rng.random() < 0.85, **data()}
            rating = {"breaking_current_ka": 8, "replacement_cost": 5} if table == "breakers" else {}
            tables[table].append({**device, "switching_hours": rng.choice([0.5, 2]), **rating})
    return tables
