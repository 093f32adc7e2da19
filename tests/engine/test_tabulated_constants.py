"""Constants against the tables of the `chemicals` package (CRC Handbook, IEC 60079-20-1, NFPA 497) and of ht."""

import ht
import numpy as np
import pytest

from heatledger.engine.pipes.insulants import INSULANTS
from heatledger.engine.properties.solvents import LIQUIDS, evaporation_heat


@pytest.mark.parametrize(
    ("name", "iec", "nfpa"),
    [("cyclohexane", 1.0, 1.3), ("heptane", 0.85, 1.0), ("hexane", 1.0, 1.1), ("toluene", 1.0, 1.1)],
)
def test_an_explosive_limit_is_the_lower_of_the_two_standards(name, iec, nfpa):
    assert 100 * LIQUIDS[name].lel == pytest.approx(min(iec, nfpa))


@pytest.mark.parametrize(
    ("name", "molar"), [("ethyl acetate", 35_600), ("isopropanol", 45_390), ("methyl ethyl ketone", 34_790)]
)
def test_constant_properties_give_the_latent_heat_at_25_degrees(name, molar):
    liquid = LIQUIDS[name]
    assert evaporation_heat(liquid, 298.15, 298.15) * liquid.molar_mass == pytest.approx(molar, rel=0.04)


@pytest.mark.parametrize(
    ("name", "ashrae"),
    [
        ("mineral wool", "Mineral wool, felted, 100 kg/m^3"),
        ("glass wool", "Glass fiber board"),
        ("cellular glass", "Cellular glass"),
        ("polyurethane", "Spray-applied Polyurethane foam, 40 kg/m^3"),
    ],
)
def test_an_insulant_at_room_temperature_is_near_ashraes(name, ashrae):
    assert np.interp(297.0, *INSULANTS[name].conductivity) == pytest.approx(ht.k_material(ashrae), rel=0.1)
