import dataclasses
import inspect
import pickle

import pytest

from gridaudit import Finding, Step
from gridaudit.base.frozen import quickly_made


def declared():
    @dataclasses.dataclass(frozen=True, slots=True)
    class Part:
        name: str
        size: float = 1.0
        _: dataclasses.KW_ONLY
        marks: list = dataclasses.field(default_factory=list)
        kind: str = "plain"

    return Part


@pytest.mark.parametrize(
    ("arguments", "keywords"), [(("a",), {}), (("a", 2.0), {"kind": "odd"}), ((), {"name": "a", "marks": [1]})]
)
def test_it_is_made_as_dataclasses_would_make_it(arguments, keywords):
    usual, quick = declared(), quickly_made(declared())
    assert str(inspect.signature(quick)) == str(inspect.signature(usual))
    assert dataclasses.astuple(quick(*arguments, **keywords)) == dataclasses.astuple(usual(*arguments, **keywords))


def test_it_stays_frozen_and_shares_no_default():
    part = quickly_made(declared())
    assert part("a").marks is not part("a").marks
    with pytest.raises(dataclasses.FrozenInstanceError):
        part("a").size = 2
    with pytest.raises(TypeError):
        part("a", 2.0, [])


def test_a_finding_can_be_copied_and_sent_to_a_worker():
    finding = Finding("T1", {"x": 1.0}, steps=[Step("x", 1.0)])
    assert pickle.loads(pickle.dumps(finding)) == finding
    assert dataclasses.replace(finding, item="oil") == Finding("T1", {"x": 1.0}, item="oil", steps=[Step("x", 1.0)])
