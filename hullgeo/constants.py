"""Physical constants and units."""

GRAVITY_M_S2 = 9.80665
ATMOSPHERE_KPA = 101.325
SEA_WATER_T_M3 = 1.025
SEA_WATER_VISCOSITY_M2_S = 1.1892e-6
KNOT_M_S = 1852 / 3600

# Each unit that a file's header may state: its metres, and its name in a sentence.
_LENGTHS = {
    "m": (1.0, "metres"),
    "cm": (0.01, "centimetres"),
    "mm": (0.001, "millimetres"),
    "ft": (0.3048, "feet"),
    "in": (0.0254, "inches"),
    "dm": (0.1, "decimetres"),
    "yd": (0.9144, "yards"),
    "dam": (10.0, "decametres"),
    "hm": (100.0, "hectometres"),
    "km": (1000.0, "kilometres"),
    "mi": (1609.344, "miles"),
    "mil": (2.54e-5, "thousandths of an inch"),
    "um": (1e-6, "micrometres"),
    "uin": (2.54e-8, "microinches"),
    "nm": (1e-9, "nanometres"),
    "angstrom": (1e-10, "ångströms"),
}
METRES_PER_UNIT = {unit: metres for unit, (metres, _) in _LENGTHS.items()}
UNIT_WORDS = {unit: words for unit, (_, words) in _LENGTHS.items()}
# Only these are ever guessed.
USUAL_UNITS = ("m", "cm", "mm", "ft", "in")
