#!/usr/bin/env python3
"""Works the examples out by hand, and checks that this gives each "expected" in data/figures.tsv.

It does the same for the values in the notes of data/networks. Nothing here runs the program, and the
inputs of the standards' examples are written out again.
Lengths are in m, currents in kA, and resistances of cable in Ω/km."""
import json
import re
from decimal import Decimal
from math import asin, exp, log10, pi, sqrt
from pathlib import Path


def p(current):
    """K.47 eq. 9: the share of flashes that reach this current."""
    if current == 0:
        return 1
    return 0.01 * exp(4.605 - 0.0117 * current if current <= 20 else 5.063 - 0.0346 * current)


def area(a, b, h):
    """K.47 eq. 7, in m²."""
    return a * b + 6 * h * (a + b) + 9 * pi * h**2


def reach(soil):
    """K.47 eq. 10, for soil between 100 and 1000 Ω·m. An aerial line at 6 m reaches 18 m (eq. 11)."""
    return 2.91 + 0.191 * sqrt(soil)


def strip(density, length, half_width):
    """K.47 eq. 4 and 5, without the location factor."""
    return density * 2 * half_width * length * 1e-6


def parallel(a, b):
    return a * b / (a + b)


def buried_sheath(volts, resistance, soil):
    """K.47 eq. A.1."""
    return volts / (8 * resistance * sqrt(soil))


def unearthed_sheath(volts, resistance):
    """K.25 eq. B-2."""
    return volts / (2000 * resistance)


def k47_risk(aerial, buried, structures):
    """K.47 eq. 3, with the losses of appendix II. Buried cable has the damage correction factor 2.5."""
    return 2e-3 * aerial + 3e-3 * 2.5 * buried + 2e-3 * structures


def k47_old_suburb():
    sheath = buried_sheath(1500, parallel(0.54, 0.37), 500)
    exchange = 2 * 10 * sheath  # eq. 12, with 10 services
    buried = min(40, 2 * sheath)  # clause 6.1, with the test current of armoured cable
    density = 6 * 0.5  # N_g C_d
    risk = k47_risk(strip(density, 500, 18) * p(5) + strip(density, 140, 18), strip(density, 3200, reach(500)) * p(buried),
                    density * 1e-6 * (area(20, 30, 10) * p(exchange) + area(10, 10, 6)))
    return {"1 n1 A_d": area(20, 30, 10), "1 n1 I_s": sheath, "1 n1 I_a": exchange, "1 n1 p": p(exchange),
            "1 s1 I_s": sheath, "1 s1 p": p(buried), "1 s2 p": p(5), "1  R_d": risk}


def k47_new_suburb():
    found = {"1 n3 A_d": area(10, 20, 10), "1 s1 p": p(5), "1 s2 p": p(5)}
    damages = 0
    for node, size, location, services, resistance in ("n1", (1, 1, 2), 0.25, 3, 2.0), ("n3", (10, 20, 10), 0.5, 2, 5.2):
        flashes = 5 * area(*size) * location * 1e-6
        sheath = unearthed_sheath(5000, resistance)
        current = 2 * services * sheath
        found |= {f"1 {node} N_D": flashes, f"1 {node} I_s": sheath, f"1 {node} I_a": current, f"1 {node} p": p(current)}
        damages += flashes * p(current)
    return found | {"1  R_d": k47_risk(strip(5 * 0.5, 2000 + 250, 18) * p(5), 0, damages)}


def k47_rural_line():
    lead, aluminium = buried_sheath(1500, parallel(1.1, 1.7), 600), buried_sheath(5000, parallel(2.9, 1.7), 600)
    first, second, exchange = min(40, 2 * lead), min(40, 2 * aluminium), 2 * 3 * lead

    def risk(shielding):  # eq. 19
        buried = strip(5, 1500, reach(600)) * p(first / shielding) + strip(5, 2400, reach(600)) * p(second / shielding)
        return k47_risk(strip(5, 400, 18), buried, 5e-6 * (area(6, 10, 6) * p(exchange) + area(10, 15, 6)))

    wire = 0.6  # Table 1
    return {"1 n1 I_a": exchange, "1 n1 p": p(exchange), "1 s1 I_s": lead, "1 s1 I_a": first, "1 s1 p": p(first),
            "1 s2 I_s": aluminium, "1 s2 p": p(second), "1  R_d": risk(1),
            "2 s1 I′_a": first / wire, "2 s1 p": p(first / wire), "2 s2 I′_a": second / wire, "2 s2 p": p(second / wire),
            "2  R_d": risk(wire)}


def k25_fibre():
    density, tested, connection = 0.04 * 40**1.25, 60, 25
    in_soil, in_air = buried_sheath(10000, 2, 800), unearthed_sheath(10000, 2)
    flashover = 4 * in_air**2 / (800 * (250 + 250 * log10(800 / 100)) / 400**2)  # eq. B-3
    buried, aerial = 2.5 * strip(density, 12000, reach(800)), strip(density, 12000, 18)  # eq.

    def structures(borne):  # clause A.3, with 4 and 2 services
        return density * 1e-6 * (area(20, 15, 10) * p(2 * 4 * borne) + area(3, 3, 40) * p(2 * 2 * borne))

    return {"1  F_p": buried * p(min(tested, 2 * connection, 2 * in_soil)) + structures(min(connection, in_soil)),
            "2  F_p": aerial * p(min(tested, 2 * connection, flashover)) + structures(min(connection, in_air)),
            "3  F_p": buried * p(min(tested, 2 * connection)) + structures(connection)}


# IEC 61663-2: the constants b of clause 6.1, and the losses δ of annex E.
B_EXCHANGE, B_CUSTOMER, B_PAPER, B_PLASTIC, B_TWO_CUSTOMERS = 2.8e-6, 4.6e-6, 4.6e-6, 5.3e-7, 9.6e-6
LOSS_CUSTOMER, LOSS_TRANSITION, LOSS_AERIAL, LOSS_BURIED, LOSS_STRUCTURE = 6.8e-4, 2.7e-3, 2.1e-3, 3.1e-3, 3.1e-3


def shield(resistance):
    """IEC 61663-2 eq. 1. Buried cable also has K_i = 0.5, and the urban first section K_e = 0."""
    return 1 / (1 + 46 / resistance)


def iec_buried_line():
    exposure = 40 * sqrt(400) * 0.5 * shield(5) * 7000
    return {"1 n1 F_pi": B_EXCHANGE * exposure, "1 n2 F_pi": B_CUSTOMER * exposure,
            "1  R_p1": B_CUSTOMER * exposure * LOSS_CUSTOMER, "1  R_p2": strip(4, 7000, reach(400)) * LOSS_BURIED}


def iec_mixed_line():
    storms, density = 20 * sqrt(200), 0.04 * 20**1.25
    shielded = shield(5) * (0.5 * 3000 + 2000)
    whole = 0.5 * 3000 + 2000 + 500  # seen from unshielded cable, no shield counts
    return {"1 n1 F_pi": B_EXCHANGE * storms * (shielded + 500), "1 n3 F_pi": B_PAPER * storms * (shielded + 500),
            "1 n3 L_cT#2": shielded, "1 n3 F_pi#2": B_PLASTIC * storms * shielded,
            "1 n4 F_pi": B_PLASTIC * storms * (shield(5) * 2000 + 500), "1 n4 F_pi#2": B_PLASTIC * storms * whole,
            "1 n5 F_pi": B_CUSTOMER * storms * whole, "1  R_p1": B_CUSTOMER * storms * whole * LOSS_CUSTOMER,
            "1  R_p2": strip(density, 3000, reach(200)) * LOSS_BURIED + strip(density, 2500, 18) * LOSS_AERIAL}


def iec_exposed_structure():
    density = 0.04 * 20**1.25
    exposure = 20 * (sqrt(400) * (0.5 * shield(1) * 3000 + shield(5) * 2000) + sqrt(900) * shield(5) * 500)
    induced = B_PAPER * exposure * LOSS_TRANSITION
    direct = strip(density, 3000, reach(400)) * LOSS_BURIED + strip(density, 2500, 18) * LOSS_AERIAL
    pairs = 17.24 / (pi * 0.5**2 / 4) / 100  # 100 conductors, which SPDs put in parallel with the sheath
    bare, fitted = 1.5 / (1 * 3.5 + 5 * 2.5), 1.5 / (parallel(1, pairs) * 3.5 + parallel(5, pairs) * 2.5)  # annex C

    def structure(sheath):
        return density * 295500e-6 * p(2 * 3 * sheath) * LOSS_STRUCTURE

    return {"1 n1 F_pi": B_EXCHANGE * exposure, "1 n3 F_pi": B_PAPER * exposure, "1 n5 F_pi": B_CUSTOMER * exposure,
            "1  R_p1": induced + structure(bare), "1  R_p2": direct + structure(bare),
            "2 n5 I_s": fitted, "2 n5 I": 2 * 3 * fitted,
            # SPDs and the steel tube each have K_p = 0.01.
            "2  R_p1": 0.01 * (induced + structure(fitted)), "2  R_p2": direct + 0.01 * structure(fitted)}


def iec_two_buildings():
    longest = 1e-3 / (B_TWO_CUSTOMERS * 20 * sqrt(900) * LOSS_CUSTOMER)
    return {f"{alternative} n2 L_lim": longest for alternative in (1, 2, 3)}


def k89_house():
    shock, fire = 1e-2 * 1e-2, 1e-3 * 1e-2  # r_t L_T and r_f L_F, annex C
    building, power, line = 4e-6 * area(20, 15, 6), 4e-6 * 40 * 200, 4e-6 * 40 * 5000 * 0.5
    return {"1 n2 R_1": (building + power + line) * (shock + fire),
            "2 n2 R_1": (building + 0.05 * power + 0.01 * line) * (shock + fire)}  # SPDs of levels III-IV and I


def k39_site():
    density = 0.04 * 24**1.25
    mast = pi * (3 * 80)**2  # which covers all of the building's area

    def near(half_width):  # clause 8: a disc of 500 m, less the part under the service's strip
        covered = half_width * sqrt(500**2 - half_width**2) + 500**2 * asin(half_width / 500)
        return pi * 500**2 - covered - mast / 2

    aerial, buried = near(500), near(250)  # the aerial line's strip is wider than the disc
    services = 2 * 1000 * 1000 + 2 * 250 * 600 - mast
    to_mast = density * 1e-6 * mast * 0.01
    surges = density * 1e-6 * (services + 0.1 * (aerial + buried))
    protected = to_mast + 0.01 * surges
    return {"1 s1 A_n": aerial, "1 Power A_n": buried, "1 n1 F": to_mast + surges, "2 n1 F": protected,
            "2 n1 R_damage": 0.8 * to_mast + 0.2 * 0.01 * surges, "2 n1 R_service": protected * 24 / 8760,
            "2 n1 R_injury": protected * 0.1 * 1e-5}


# Each gives its figures by "alternative element symbol".
EXAMPLES = {"k47-iii-1": k47_old_suburb, "k47-iii-2": k47_new_suburb, "k47-iii-3": k47_rural_line, "k25-fibre": k25_fibre,
            "iec61663-f-2-1-1": iec_buried_line, "iec61663-f-2-1-2": iec_mixed_line, "iec61663-f-2-1-3": iec_exposed_structure,
            "iec61663-f-2-2": iec_two_buildings, "k89-i": k89_house, "k39-i": k39_site}

DATA = Path(__file__).parent.parent / "data"


class Network:
    """K.47's R_d for a project in data/networks. Its copper has no measures and no rings, and each
    of its structures is a site or ends a line."""

    def __init__(self, project):
        self.density = project["region"]["thunderstorm_days"] / 10
        self.soil = project["region"]["soil_resistivity_ohm_m"]
        self.cables = {cable["id"]: cable for cable in project["cables"]}
        self.structures = {node["id"]: node["structure"] for node in project["alternatives"][0]["nodes"] if "structure" in node}
        self.copper = [section for section in project["alternatives"][0]["sections"]
                       if self.cables[section["cable"]].get("kind") != "fibre"]

    def sheath_current(self, section):
        cable = self.cables[section["cable"]]
        if "sheath_resistance_ohm_km" not in cable:
            return 0
        if section["installation"] == "aerial":
            return min(2.5, unearthed_sheath(5000, cable["sheath_resistance_ohm_km"]))
        return buried_sheath(5000, parallel(cable["sheath_resistance_ohm_km"], cable["armour_resistance_ohm_km"]), self.soil)

    def cable_risk(self, section):
        length = section["length_m"] - sum(3 * self.structures[end]["height_m"] for end in ends(section) & self.structures.keys())
        if section["installation"] == "aerial":  # with no supporting wire, every flash does damage
            return k47_risk(strip(self.density, length, 18), 0, 0)
        return k47_risk(0, strip(self.density, length, reach(self.soil)) * p(min(40, 2 * self.sheath_current(section))), 0)

    def structure_risk(self, node, line):
        """The weakest cable counts, of those that start within L_p of the structure."""
        structure = self.structures[node]
        near = [way[-1] for way in ways_from(node, line) if sum(section["length_m"] for section in way[:-1]) < 2.5 * sqrt(self.soil)]
        current = 2 * structure.get("services", 2) * min(map(self.sheath_current, near))
        location = {"isolated": 1, "same_height": 0.5}[structure.get("surroundings", "isolated")]
        size = area(structure["length_m"], structure["width_m"], structure["height_m"])
        return k47_risk(0, 0, self.density * 1e-6 * size * location * p(current))

    def risk(self, sections, line):
        entered = set().union(*map(ends, sections)) & self.structures.keys()
        return sum(map(self.cable_risk, sections)) + sum(self.structure_risk(node, line) for node in entered)

    def worst_subscribers(self):
        """For each cable that leaves a site, the worst way that starts with it."""
        for site in (node for node, structure in self.structures.items() if structure["role"] != "customer"):
            for first in (section for section in self.copper if site in ends(section)):
                ways = [way for way in ways_from(site, self.copper) if way[0] is first]
                yield max(self.risk(way, [way[-1] for way in ways]) for way in ways)


def ends(section):
    return {section["from"], section["to"]}


def ways_from(node, sections):
    for section in sections:
        if node in ends(section):
            yield [section]
            (far,) = ends(section) - {node}
            yield from ([section, *rest] for rest in ways_from(far, [other for other in sections if other is not section]))


def network_slips(path):
    """The notes give each line's R_d, the worst first, and then any for the network as one line."""
    project = json.loads(path.read_text(encoding="utf-8"))
    network = Network(project)
    derived = sorted(network.worst_subscribers(), reverse=True)
    if "options" in project:
        derived.append(network.risk(network.copper, network.copper))
    texts = [f"{value:.3e}" for value in derived]
    return "" if texts == re.findall(r"\d\.\d+e-\d+", project["notes"]) else f"\n# the notes should give {', '.join(texts)}"


table = (DATA / "figures.tsv").read_text(encoding="utf-8")
rows = [(line + "\t" * 7).split("\t")[:7] for line in table.splitlines() if not line.startswith("#")]
examples = sorted({row[0] for row in rows})
networks = sorted(DATA.glob("networks/*.strikeline"))
print(f"1..{len(examples) + len(networks)}")
for number, example in enumerate(examples, 1):
    derived = EXAMPLES[example]()
    slips = []
    for _, alternative, _, element, symbol, _, expected in (row for row in rows if row[0] == example and row[6]):
        value = derived.get(f"{alternative} {element} {symbol}")
        if value is None or abs(value - float(expected)) > 0.5001 * 10.0**Decimal(expected).as_tuple().exponent:
            slips.append(f"\n# {alternative} {element} {symbol}: {value} is not {expected}")
    print(f"{'not ok' if slips else 'ok'} {number} {example}" + "".join(slips))
for number, path in enumerate(networks, len(examples) + 1):
    slips = network_slips(path)
    print(f"{'not ok' if slips else 'ok'} {number} {path.stem}{slips}")
