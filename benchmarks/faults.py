"""Three-phase faults at all buses, against pandapower and power-grid-model. Each side runs in a process of its own."""

import itertools
import json
import math
import sys
from dataclasses import replace

import sites
from measure import process, quickest, row, side_by_side


def against_pandapower(_):
    for buses, shape, times in ((2000, "meshed", 20), (10_000, "radial", 100)):
        sides = [(__file__, side, str(buses), shape) for side in ("ours", "inverse", "factors")]
        ours, *theirs = side_by_side(sides, 3 if buses < 5000 else 1, key=lambda run: json.loads(run.printed)[0])
        (our_seconds, our_ka), *others = (json.loads(run.printed) for run in (ours, *theirs))
        for _, their_ka in others:
            if not all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(our_ka, their_ka, strict=True)):
                sys.exit("The currents differ, so the times mean nothing.")
        seconds, fastest = min((own[0], run) for own, run in zip(others, theirs, strict=True))
        what = f"Faults at {buses:,} {shape} buses"
        figures = f"{1000 * our_seconds:.0f} ms; pandapower {1000 * seconds:,.0f} ms"
        yield row(f"{what}: speed", figures, seconds / our_seconds, at_least=times)
        other = process(__file__, "grid_model", str(buses), shape)
        seconds, their_ka = json.loads(other.printed)
        if not all(math.isclose(our_ka[bus], ka, rel_tol=1e-6) for bus, ka in their_ka):
            sys.exit("The currents differ, so the times mean nothing.")
        figures = f"{1000 * our_seconds:.0f} ms; power-grid-model {1000 * seconds:,.0f} ms"
        yield row(f"{what}: speed", figures, seconds / our_seconds, at_least=10)
        if shape == "radial":
            figures = f"{ours.megabytes:,.0f} MB; pandapower {fastest.megabytes:,.0f} MB"
            yield row(f"{what}: memory", figures, ours.megabytes / fastest.megabytes, at_most=0.1)


def _ours(data):
    import gridaudit

    loaded = gridaudit.load(data)

    def currents_ka():
        site = replace(loaded)  # nothing that was worked out before is kept
        study = site.network.faults("max")
        return [study.fault("three_phase", bus.id).current_ka for bus in site.rows(gridaudit.Bus)]

    return quickest(currents_ka, 9)


def _pandapower(data, *, inverse):
    import pandapower
    from pandapower.shortcircuit import calc_sc

    net, lines = pandapower.create_empty_network(), data["lines"]
    pandapower.create_buses(net, len(data["buses"]), 110)
    for source in data["sources"]:
        power_mva = math.sqrt(3) * 110 * source["ik3_max_ka"]
        pandapower.create_ext_grid(net, int(source["bus"][1:]), s_sc_max_mva=power_mva, rx_max=source["rx"])
    ends = ([int(line[end][1:]) for line in lines] for end in ("from_bus", "to_bus"))
    ohms = ([line[name] for line in lines] for name in ("length_km", "r_ohm_per_km", "x_ohm_per_km"))
    pandapower.create_lines_from_parameters(net, *ends, *ohms, c_nf_per_km=0, max_i_ka=1)

    def currents_ka():
        calc_sc(net, inverse_y=inverse)
        return net.res_bus_sc.ikss_ka.tolist()

    return quickest(currents_ka, 3 if len(lines) < 5000 else 1)


def _grid_model(data):
    """It solves one fault at a time, so a batch has a scenario for each bus. It may use every core."""
    import numpy as np
    from power_grid_model import FaultPhase, FaultType, PowerGridModel, initialize_array

    ids = itertools.count()

    def rows(kind, count, **cells):
        made = initialize_array("input", kind, count)
        made["id"] = list(itertools.islice(ids, count))
        for name, cell in cells.items():
            made[name] = cell
        return made

    count, lines, sources = len(data["buses"]), data["lines"], data["sources"]
    ohms = {name: [own["length_km"] * own[f"{name[0]}_ohm_per_km"] for own in lines] for name in ("r1", "x1")}
    ends = {f"{end}_node": [int(own[f"{end}_bus"][1:]) for own in lines] for end in ("from", "to")}
    infeeds = {
        "node": [int(own["bus"][1:]) for own in sources],
        # It leaves the voltage factor out of a source's impedance.
        "sk": [math.sqrt(3) * 110e6 * own["ik3_max_ka"] / 1.1 for own in sources],
        "rx_ratio": [own["rx"] for own in sources],
    }
    given = {
        "node": rows("node", count, u_rated=110e3),
        "line": rows("line", len(lines), **ends, **ohms, from_status=1, to_status=1, c1=0, tan1=0),
        "source": rows("source", len(sources), **infeeds, status=1, u_ref=1),
        "fault": rows(
            "fault", 1, status=1, fault_type=FaultType.three_phase, fault_phase=FaultPhase.abc, fault_object=0
        ),
    }
    model, places = PowerGridModel(given), initialize_array("update", "fault", (count, 1))
    places["id"], places["fault_object"] = given["fault"]["id"][0], np.arange(count)[:, None]

    def currents_ka():
        found = model.calculate_short_circuit(
            update_data={"fault": places}, output_component_types=["fault"], threading=0
        )
        return list(enumerate((found["fault"]["i_f"][:, 0, 0] / 1000).tolist()))

    return quickest(currents_ka, 3 if count < 5000 else 1)


if __name__ == "__main__":
    side, size, kind = sys.argv[1:]
    network = sites.network(int(size), meshed=kind == "meshed")
    peers = {"ours": _ours, "grid_model": _grid_model}
    print(json.dumps(peers[side](network) if side in peers else _pandapower(network, inverse=side == "inverse")))
