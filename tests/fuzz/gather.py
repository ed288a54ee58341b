#!/usr/bin/python3
"""Gathers what a fuzzer starts from: gather.py TARGET SEEDS_FOLDER WORDS_FILE.

The seeds are the project's own test files, and the words are those that its readers know."""

import json
import pathlib
import re
import sys
import zipfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROJECTS = ["data/examples/*", "tests/data/*.strikeline", "tests/data/laws/*"]
SEEDS = {
    "project": PROJECTS,
    "clipboard": PROJECTS,
    "table": ["tests/data/import/*.csv"],
    "xml": [f"tests/data/import/*.{suffix}" for suffix in ("kml", "kmz", "gpx")],
    "geojson": ["tests/data/import/*.geojson", "tests/data/import/*-esri.json"],
    "open-fibre": ["tests/data/import/*-open-fibre-*json"],
    "drawing": ["tests/data/import/*.dxf", "tests/data/import/*.mif"],
    "xlsx": ["tests/data/import/*.xlsx"],
    "ods": ["tests/data/import/*.ods"],
}
SOURCES_OF_WORDS = {
    "number": ["src/model/number*.c"],
    "position": ["src/model/coordinates.c"],
    "grid": ["src/map/ascii-grid.c"],
    "side-file": ["src/formats/gdal/side-file.c", "src/map/legend.c", "src/map/unit.c"],
    "unit": ["src/map/unit.c"],
    "prices": ["src/formats/price-list.c", "src/formats/currency.c", "src/model/fields-study.c"],
    "project": ["src/model/fields-*.c", "src/methods/*/inputs.c"],
    "clipboard": ["src/model/fields-*.c", "src/methods/*/inputs.c"],
}
IMPORTER = ["src/formats/*.c", "src/formats/read/*.c", "src/formats/words/*.c", "src/import/interpret/*.c",
            "src/model/fields-line.c", "src/model/fields-node.c"]


def files(patterns):
    return [path for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def seed_of(path):
    if path.suffix == ".strikeline":
        return json.dumps(json.loads(path.read_text()), separators=(",", ":"), ensure_ascii=False).encode()
    if path.suffix == ".ods":
        return zipfile.ZipFile(path).read("content.xml")
    if path.suffix in (".xlsx", ".kmz"):  # as targets.c spells an archive
        archive = zipfile.ZipFile(path)
        return b"\f".join(name.encode() + b"\n" + archive.read(name) for name in archive.namelist()
                          if re.search(r"^xl/(?!theme)|\.kml$", name))
    return path.read_bytes()


def words_in(path):
    for text in re.findall(r'"((?:[^"\\\n]|\\.)*)"', re.sub(r"#include.*|'\\?\"'", "", path.read_text())):
        for word in text.split("|"):
            if 0 < len(word) <= 28 and "\\" not in word and "%" not in word:
                yield word.strip("~=*")


target, folder, words = sys.argv[1], pathlib.Path(sys.argv[2]), pathlib.Path(sys.argv[3])
folder.mkdir(exist_ok=True)
for path in files(SEEDS.get(target, [])):
    (folder / path.name).write_bytes(seed_of(path))
words.write_text("\n".join(sorted({word for path in files(SOURCES_OF_WORDS.get(target, IMPORTER))
                                   for word in words_in(path)})))
