"""Each line of a network out in turn, against pandapower. Each side runs in a process of its own."""

import json
import sys
from dataclasses import replace

import sites
from measure import quickest, row, side_by_side

BUSES, LOAD_MW, RATED_A = 1000, 0.5, 500


def against_pandapower(_):
    for shape in ("rings", "mesh"):
        sides = [(__file__, side, shape) for side in ("ours", "theirs")]
        runs = side_by_side(sides, 1, key=lambda run: json.loads(run.printed)[0])
        (our_seconds, ours), (their_seconds, theirs) = (json.loads(run.printed) for run in runs)
        if abs(ours - theirs) > 0.1:
            sys.exit(f"The worst loadings differ ({ours} and {theirs}), so the times mean nothing.")
        what = f"Outage study of {BUSES:,} buses in {'closed rings' if shape == 'rings' else 'a dense mesh'}: speed"
        figures = f"{our_seconds:.2f} s; pandapower {their_seconds:.1f} s"
        yield row(what, figures, their_seconds / our_seconds, at_least=20)


def _ours(data):
    import gridaudit

    loads = [{"id": f"P{bus['id']}", "bus": bus["id"], "p_mw": LOAD_MW} for bus in data["buses"]]
    loaded = gridaudit.load({**data, "lines": [{**line, "rated_a": RATED_A} for line in data["lines"]], "loads": loads})

    def study():
        capacity = replace(loaded).network.capacity  # nothing that was worked out before is kept
        capacity.with_one_out(ties_closed=False)
        return capacity

    seconds, capacity = quickest(study, 3)
    return seconds, max(own.percent for line in data["lines"] for own in capacity.during(line["id"]).values())


def _theirs(data):
    import pandapower
    from pandapower.contingency import run_contingency

    net, lines = pandapower.create_empty_network(), data["lines"]
    pandapower.create_loads(net, pandapower.create_buses(net, len(data["buses"]), 110), LOAD_MW)
    for source in data["sources"]:
        pandapower.create_ext_grid(net, int(source["bus"][1:]))
    ends = ([int(line[end][1:]) for line in lines] for end in ("from_bus", "to_bus"))
    ohms = ([line[name] for line in lines] for name in ("length_km", "r_ohm_per_km", "x_ohm_per_km"))
    pandapower.create_lines_from_parameters(net, *ends, *ohms, c_nf_per_km=0, max_i_ka=RATED_A / 1000)
    net.line["max_loading_percent"] = 100.0
    pandapower.runpp(net)  # numba compiles

    def worst_percent():
        return float(
            run_contingency(net, {"line": {"index": net.line.index.values}})["line"]["max_loading_percent"].max()
        )

    return quickest(worst_percent, 1)


if __name__ == "__main__":
    network = sites.rings(BUSES) if sys.argv[2] == "rings" else sites.network(BUSES, meshed=True)
    print(json.dumps((_ours if sys.argv[1] == "ours" else _theirs)(network)))
