#!/usr/bin/env python3
"""bench-growth.py CLI: each command on a project, and on one ten times as large in one dimension.

Neither the time nor the peak memory may grow more than fifteen times. A time is the best of three,
or of one where that takes over two seconds."""
import json
import os
import subprocess
import sys
import tempfile
import time

cli = os.path.abspath(sys.argv[1])
MOST = 15
USUAL = {"sections": 20, "lines": 10, "alternatives": 2, "cables": 50, "letters": 100}
PRICES = {"aerial_per_m": 8, "buried_per_m": 20, "bury_per_m": 15, "shield_wire_per_m": 2, "steel_tube_per_m": 9,
          "repair_aerial": 400, "repair_buried": 900, "repair_structure": 2000, "life_years": 25, "interest_percent": 5}
COMMANDS = ["assess", "assess --explain --format json", "compare", "compare --protect", "plan",
            "report --output o.pdf", "prices --output o.csv", "export --output o.gpkg", "export --output o.xlsx",
            "export --output o.png", "export --output o.kml"]


def alternative(number, sections, lines, cables, letters, **_):
    """Lines that run east, side by side, each of which needs protection.

    They repeat after ten, since some are harder to plan than others and only their number is to grow."""
    nodes, spans = [], []
    for line in range(lines):
        for i in range(sections + 1):
            nodes.append({"id": f"n{line}-{i}", "position": [i * 0.003, line * 0.01]})
        nodes[-1]["name"] = (f"End {line} " * letters)[:letters]
        for i in range(sections):
            spans.append({"id": f"s{line}-{i}", "from": f"n{line}-{i}", "to": f"n{line}-{i + 1}",
                          "length_m": 340 + (7 * i + line % 10) % 50, "cable": f"c{(line * sections + i) % cables}",
                          "installation": "aerial" if (i + number) % 4 == 0 else "buried"})
    return {"name": f"Design {number}", "nodes": nodes, "sections": spans}


def write_project(path, size):
    with open(path, "w") as file:
        json.dump({"strikeline": 1, "region": {"ground_flash_density": 4, "soil_resistivity_ohm_m": 400}, "prices": PRICES,
                   "cables": [{"id": f"c{i}", "pairs": 50, "sheath_resistance_ohm_km": 2 + i % 7} for i in range(size["cables"])],
                   "alternatives": [alternative(i, **size) for i in range(size["alternatives"])]}, file)


def measure(words):
    """Seconds and megabytes."""
    times = []
    while len(times) < 3 and sum(times) < 2:
        start = time.perf_counter()
        subprocess.run(["time", "-f", "%M", "-o", "memory", cli, *words], stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    with open("memory") as file:
        return min(times), int(file.read()) / 1024


def measure_all(size):
    write_project("p.strikeline", size)
    figures = {command: measure([*command.split(), "p.strikeline"]) for command in COMMANDS}
    figures["import"] = measure(["import", "o.kml", "--output", "o.strikeline"])
    return figures


misses = 0
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    usual = measure_all(USUAL)
    for dimension, count in USUAL.items():
        for command, (seconds, megabytes) in measure_all({**USUAL, dimension: 10 * count}).items():
            growth = seconds / usual[command][0], megabytes / usual[command][1]
            misses += max(growth) > MOST
            print(f"{10 * count:5} {dimension:12} {command:32} {seconds:7.3f} s {growth[0]:5.1f} x {megabytes:5.0f} MB "
                  f"{growth[1]:4.1f} x{'  MISSED' * (max(growth) > MOST)}", flush=True)
sys.exit(misses > 0)
