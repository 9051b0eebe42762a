"""Work on a building's wiring: options for the plan, and the front of cost against hazard index."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, product

from gridaudit import Axis, Default, LineChart, OfferContext, Option, Series, Study, Text

from .catalogue import Job, Mcb
from .models import FireSettings
from .search import Point, Search
from .tree import Branch, build_tree
from .trials import merits, sound_packages, without_needless_copper

_PRICES = ("device_price", "rcd_price", "rewiring_price_per_m", "copper_price_per_m_mm2")
_ROWS = 10
_NOTABLE_GAIN = 1.1
_JOBS_NAMED = 8
_LOAD = Default(
    "load_a",
    "Load of a circuit where none is given",
    Text("the rating of its device; a load in kW has a power factor of 0.9"),
)
_TITLE = Text("Fire hazard against cost")


def work_on_wiring(context: OfferContext) -> Iterator[Option | Study]:
    if not (branches := build_tree(context)):
        return
    settings = context.site.settings(FireSettings)
    search = Search(branches, settings.grading_ratio)
    # The placeholder prices are in hryvnias, and would be nonsense in another currency.
    usable = context.site.currency in (None, "UAH")
    defaults = (*settings.defaults("grading_ratio", "inrush_factor"), _LOAD)
    numbers: Counter[Branch] = Counter()
    tried = list(sound_packages(context, {own: list(_packages(own, search)) for own in branches}))
    trials = without_needless_copper(tried)
    for (branch, jobs, *_), merit in zip(trials, merits(trials), strict=True):
        numbers[branch] += 1
        listed = all(job.listed for job in jobs)
        yield Option(
            f"protect-{numbers[branch]}:{branch.cable.id}",
            branch.cable.id,
            "upgrade_protection",
            Text("Wiring: {jobs}", jobs=[job.title for job in jobs]),
            sum(job.cost for job in jobs) if listed or usable else None,
            [job.change for job in jobs],
            assumed_price=not listed,
            # Work on a final cable affects no other, so the planner can try many such at once.
            bears_on=[part.cable.id for part in branch.circuit()] if branch.children else None,
            defaults=(*defaults, *(() if listed else settings.defaults(*_PRICES))),
            merit=merit,
            affects=["fire_hazard"],
        )
    front = search.front(("device", "rcd", "rewire"))
    listed = all(job.listed for point in front for job in point.jobs)
    if listed or usable:
        yield _study(context, search, front, (*defaults, *(() if listed else settings.defaults(*_PRICES))))
    else:
        yield Study("fire_hazard", _TITLE, [Text("This needs prices for change_device, add_rcd and rewire.")])


def _packages(branch: Branch, search: Search) -> Iterator[tuple[Job, ...]]:
    """What can be done to this cable with the rest of the building as it is."""
    if not any(part.failed or any(own.zones_m for own in part.exposures) for part in branch.circuit()) and (
        branch.protection.least_rated_a or 0
    ) <= min(part.wires[0].capacity_a for part in branch.circuit()):
        # Its insulation may still be condemned.
        wires = (own for own in branch.wires if own.job and own.capacity_a >= branch.wires[0].capacity_a)
        yield from ((own.job,) for own in islice(wires, 1) if own.job)
        return
    upper = branch.parent
    while upper and upper.device is None:
        upper = upper.parent
    above = (Mcb.of(upper.device), Mcb.of(upper.device)) if upper and upper.device else None
    old, below = branch.guards[0], [child for part in branch.circuit() for child in part.children if child.device]
    guards = [
        guard
        for guard in branch.guards
        if search.fits(guard, old, above)
        and all(search.fits(c.guards[0], c.guards[0], (guard.mcb, old.mcb) if guard.mcb else None) for c in below)
    ]
    for guard, rcd, wire in product(guards, [None, branch.rcd][: 1 + bool(branch.rcd)], branch.wires):
        capacities = [wire.capacity_a, *(part.wires[0].capacity_a for part in branch.circuit() if part is not branch)]
        rated_a = guard.mcb.rated_a if guard.mcb else branch.protection.least_rated_a or 0
        if (guard.job and rated_a > min(capacities)) or (wire.job and max(rated_a, branch.load_a) > wire.capacity_a):
            continue
        # A later job could not add the RCD, because it would rewire the cable again.
        if branch.role.has_pen and (not wire.job if rcd else wire.job and branch.rcd and branch.needs_an_rcd):
            continue
        # In the order of the work: the PEN conductor goes before the RCD comes.
        if jobs := tuple(job for job in (wire.job, *(branch.conversions if rcd else ()), guard.job, rcd) if job):
            yield jobs


def _study(context: OfferContext, search: Search, front: Sequence[Point], defaults: Sequence[Default]) -> Study:
    def index(point: Point) -> float:
        """From the assessor itself, run on the changed site."""
        findings = context.findings_after("fire_hazard", [job.change for job in point.jobs])
        return next(f.number("hazard_index") or 0.0 for f in findings if (f.subject, f.item) == ("site", None))

    ends = {
        "devices": search.front(("device",))[-1],
        "devices_and_rcds": search.front(("device", "rcd"))[-1],
        "everything": front[-1],
    }
    now, indices = index(front[0]), {name: index(point) for name, point in ends.items()}
    times = {name: now / own if own else None for name, own in indices.items()}
    shown = [front[place] for place in sorted({round(n * (len(front) - 1) / (_ROWS - 1)) for n in range(_ROWS)})]
    rows = []
    for point in shown:
        titles = [job.title for job in point.jobs]
        more = len(titles) - _JOBS_NAMED
        work = (
            Text("{names} and {count} more", names=titles[:_JOBS_NAMED], count=more)
            if more > 0
            else Text("{jobs}.", jobs=titles or Text("Doing nothing"))
        )
        rows.append(
            {
                "cost": point.cost,
                "hazard_index": (own := index(point)),
                "millionths": 1e6 * own,
                "times_less": now / own if own else None,
                "work": work,
            }
        )
    summary = Text(
        "The index is now {now}. Changing devices alone brings it to {devices}, adding RCDs as well to {rcds}, and "
        "rewiring too to {everything}. Each new device carries its load and inrush, protects its cable, and stays "
        "graded. The index is not money, and does not include the devices' breaking capacity.",
        now=now,
        devices=indices["devices"],
        rcds=indices["devices_and_rcds"],
        everything=indices["everything"],
    )
    steps = [
        (c, 1e6 * point.hazard)
        for point, later in zip(front, [*front[1:], front[-1]], strict=True)
        for c in (point.cost, later.cost)
    ]
    chart = LineChart(
        Text("The lowest hazard index for each cost"),
        Axis(Text("Cost"), "money"),
        Axis(Text("Hazard index, in millionths")),
        [Series(Text("Best choice"), steps)],
    )
    columns = [
        ("cost", Text("Cost"), "money"),
        ("millionths", Text("Hazard index, in millionths"), ""),
        ("times_less", Text("Times less"), ""),
        ("work", Text("Work"), ""),
    ]
    figures = {"hazard_index": now, **{f"times_less_with_{name}": own for name, own in times.items()}}
    headline = None
    if (
        (gain := times["devices_and_rcds"])
        and gain > _NOTABLE_GAIN
        and context.site.settings(FireSettings).fire_loss is None
    ):
        headline = Text(
            "Better devices and RCDs, for {cost} in all, would make the wiring's fire hazard index {times} times less. "
            "That is not counted in money, so the plan buys it only for circuits with advice, from the money left.",
            cost=context.site.money(ends["devices_and_rcds"].cost),
            times=gain,
        )
    return Study(
        "fire_hazard",
        _TITLE,
        [summary],
        headline=headline,
        charts=[chart],
        columns=columns,
        rows=rows,
        figures=figures,
        defaults=defaults,
    )
