import pytest
from hypothesis import settings

pytest.register_assert_rewrite("support")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_shelf(tmp_path_factory):
    """No test keeps a site among the user's own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRIDAUDIT_SITES", str(tmp_path_factory.mktemp("sites")))
        yield
