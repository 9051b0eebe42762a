"""The site with the scheme that its list of feeders describes. A fault in the list never stops the audit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pydantic import ValidationError

from gridaudit.base.problems import Origin, Problem
from gridaudit.base.text import Text, as_text_of
from gridaudit.files.content.roster import Roster
from gridaudit.files.loaded import LoadedSite
from gridaudit.files.tables.feeders.chains import chains
from gridaudit.files.tables.feeders.demand import points
from gridaudit.files.tables.feeders.rows import SchemeRows
from gridaudit.files.tables.feeders.things import Thing, Things
from gridaudit.files.tables.feeders.wiring import Junction, Wiring
from gridaudit.site.checks import check_site
from gridaudit.site.columns import Row, cell_of, id_of
from gridaudit.site.feeders import Feeder, FeederSettings
from gridaudit.site.scheme import Bus, Load, Source

_MOST_NAMED = 12


def with_scheme(site: LoadedSite, roster: Roster, problems: list[Problem]) -> LoadedSite:
    feeders = site.rows(Feeder)
    origin = replace(feeders[0].origin, row=None, line=None) if feeders[0].origin else None
    if site.rows(Bus):
        message = Text("The site has a scheme of its own, so this list of feeders is not used.")
        problems.append(Problem(message, origin, warning=True))
        return site
    things = Things(site, roster)
    linked = chains(feeders, things)
    listed = {thing for chain in linked for link in chain.links for thing in link}
    unlisted = [
        own for asset in site.assets.values() if (own := things.of(asset)) and own not in listed and not asset.part_of
    ]
    wiring = Wiring(linked, unlisted)
    loads, live = points(site, wiring, linked)
    try:
        made = _with_rows(site, list(SchemeRows(site, wiring, linked, loads).rows()))
        faults: list[Text | str] = [
            as_text_of(own.message) for own in check_site(made, {}) if not own.warning and own.column != "type"
        ]
    except ValidationError as error:
        made, faults = site, [f"{own['loc'][0]}: {own['input']}" for own in error.errors()]
    if faults or not live:
        why = faults[0] if faults else Text("No row starts at a supply.")
        message = Text("No scheme can be built from this list of feeders. {why}", why=why)
        problems.append(Problem(message, origin, fix=Text("Check its names against the register."), warning=True))
        return site
    notes = list(_notes(made, wiring, unlisted, live))
    problems += _problems(notes, origin)
    return replace(made, scheme_notes=tuple(notes))


def _with_rows(site: LoadedSite, rows: Sequence[Row]) -> LoadedSite:
    moved = set(map(id_of, rows))
    tables = {
        name: (*(own for own in old if id_of(own) not in moved), *(row for row in rows if row.table_name == name))
        for name, old in site.tables.items()
    }
    return replace(site, tables=tables | {Feeder.table_name: ()})


def _problems(notes: Sequence[Text], origin: Origin | None) -> Iterator[Problem]:
    return (Problem(note, origin, warning=True) for note in notes)


def _notes(site: LoadedSite, wiring: Wiring, unlisted: Sequence[Thing], live: set[Junction]) -> Iterator[Text]:
    dead = [own for own in wiring.things if live.isdisjoint(wiring.sides(own))]
    absent = [own for own in unlisted if own not in wiring.inferred and own.role != "place"]
    unloaded = [own.id for own in site.rows(Load) if own.p_mw is None]
    for words, names in (
        (Text("No supply reaches these as the list has them: {names}."), [own.name for own in dead]),
        (
            Text("The list joins both ends of these together, so they are left out: {names}."),
            [own.name for own in wiring.shorted],
        ),
        (
            Text("These are in the register but on no feeder, so they are outside the scheme: {names}."),
            [own.name for own in absent],
        ),
        (
            Text("The list lacks these, and they are placed by their names: {names}."),
            [own.name for own in wiring.inferred],
        ),
        (Text("No reading gives these loads, so the loading above them is understated: {names}."), unloaded),
    ):
        if names:
            yield Text(words.template, names=[*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])
    if any(source.ik3_max_ka is None for source in site.rows(Source)):
        yield Text(
            "Ask your supplier for the three-phase fault current at the intake, and give it in kA as the setting "
            "{setting:names}. Every breaker's duty can then be checked.",
            setting=f"{FeederSettings.section}.grid_fault_ka",
        )
    is_priced = getattr(site.sections.get("supply_reliability"), "load_cost_per_mwh", 0) is not None
    if not is_priced and not any(cell_of(load, "outage_cost_per_mwh") for load in site.rows(Load)):
        yield Text(
            "Give what a lost MWh costs you as the setting {setting:names}. Outages are then counted in money.",
            setting="supply_reliability.load_cost_per_mwh",
        )
