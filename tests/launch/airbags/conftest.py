import pytest

from tests.launch.airbags.cases import SIZE, TIDAL_RAMP, launch


@pytest.fixture(scope="session")
def planned():
    return launch(airbags=SIZE, ramp=TIDAL_RAMP, quick=False)
