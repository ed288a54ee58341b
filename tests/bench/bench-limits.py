#!/usr/bin/env python3
"""bench-limits.py CLI: a file just past each stated limit is refused, under caps on memory and time."""
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile

cli = os.path.abspath(sys.argv[1])
MOST_BYTES, MOST_SECONDS, MIB = 3 << 30, 30, 1 << 20


def project(body):
    return '{"strikeline": 1, ' + body + "}"


def items(text, count):
    return "[" + ",".join([text] * count) + "]"


def write_text(*parts):
    def write(path):
        with open(path, "w") as file:
            for part in parts:
                file.write(part() if callable(part) else part)
    return write


def write_hole(path):
    with open(path, "w") as file:
        file.truncate(256 * MIB + 1)


def write_archive(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("doc.kml", "w") as member:
        for _ in range(513):
            member.write(b" " * MIB)


def write_raster(side, *options):
    """Only its header is written, so its cells take no room on the disk."""
    return lambda path: subprocess.run(["gdal_create", "-q", "-outsize", str(side), str(side), "-ot", "Float32", "-a_srs", "EPSG:4326", "-a_ullr",
                                        "-1", "1", "1", "-1", "-co", "SPARSE_OK=YES", "-co", "BIGTIFF=YES", *options, path], check=True)


def write_grid(path):
    with open(path, "w") as file:
        file.write("ncols 2000000000\nnrows 2\nxllcorner -1\nyllcorner -1\ncellsize 0.000000001\n" + "1 " * 1000)


# The file, how it is written, and the limit that the refusal must name.
CASES = [
    ("large.strikeline", write_hole, "256 MiB"),
    ("deep.strikeline", write_text(project('"x": ' + "[" * 65 + "]" * 65)), "64"),
    ("values.strikeline", write_text(lambda: project('"x": ' + items("0", 30_000_000))), "30000000"),
    ("cables.strikeline", write_text(lambda: project('"cables": ' + items("{}", 100_001))), "100000"),
    ("alternatives.strikeline", write_text(project('"alternatives": ' + items("{}", 1001))), "1000"),
    ("nodes.strikeline", write_text(lambda: project('"alternatives": [{"nodes": ' + items("{}", 1_000_001) + "}]")), "1000000"),
    ("large.kml", write_hole, "256 MiB"),
    ("packed.kmz", write_archive, "512 MiB"),
    ("deep.kml", write_text("<kml>" + "<Folder>" * 91 + "</Folder>" * 91 + "</kml>"), "90"),
    ("names.kml", write_text("<kml>", lambda: "".join(f"<a{i}/>" for i in range(2_000_000)), "</kml>"), "50000"),
    ("features.csv", write_text("length_m\n", lambda: "5\n" * 1_000_100), "1000000"),
    ("columns.csv", write_text("length_m" + ",x" * 2000 + "\n1\n"), "2000"),
    ("cells.csv", write_text("length_m" + "".join(f",x{i}" for i in range(99)) + "\n", lambda: ("5" + ",1" * 99 + "\n") * 300_001), "30000000"),
    ("points.kml", write_text("<kml><Placemark><LineString><coordinates>", lambda: "0,0 1,1 " * 10_000_001,
                              "</coordinates></LineString></Placemark></kml>"), "20000000"),
    ("bands.tif", write_raster(2, "-bands", "1212"), "1212 bands"),
    ("wide.asc", write_grid, ""),
    ("blocks.tif", write_raster(32768, "-co", "TILED=YES", "-co", "BLOCKXSIZE=8208", "-co", "BLOCKYSIZE=8192"), "256 MiB"),
    # None stands for success. A raster has no limit of size, since only the blocks under the route are read.
    ("largest-blocks.tif", write_raster(32768, "-co", "TILED=YES", "-co", "BLOCKXSIZE=8192", "-co", "BLOCKYSIZE=8192"), None),
    ("vast.tif", write_raster(500_000, "-co", "TILED=YES"), None),
]
LINE = project('"cables": [{"id": "c"}], "alternatives": [{"nodes": [{"id": "a", "position": [-0.9, -0.9]}, {"id": "b", "position": [0.9, 0.9]}], '
               '"sections": [{"id": "s", "from": "a", "to": "b", "length_m": 282000, "installation": "buried", "cable": "c"}]}]')


def command_for(name):
    if name.endswith(".strikeline"):
        return ["assess", name]
    if name.endswith((".tif", ".asc")):
        write_text(LINE)("line.strikeline")
        return ["locate", "line.strikeline", "--flash-density", name, "--ground-share", "1", "--output", "o.strikeline"]
    return ["import", name, "--output", "o.strikeline"]


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


misses = 0
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for name, write, limit in CASES:
        write(name)
        words = command_for(name)
        start = time.perf_counter()
        run = subprocess.run(["time", "-q", "-f", "%M", "-o", "memory", cli, *words], capture_output=True, text=True, preexec_fn=cap)
        is_right = run.returncode == 0 if limit is None else run.returncode == 2 and limit in run.stderr and name in run.stderr
        misses += not is_right
        with open("memory") as file:
            print(f"{name:26} {time.perf_counter() - start:6.2f} s {int(file.read()) / 1024:5.0f} MB",
                  "" if is_right else f"MISSED: {run.returncode} {run.stderr[:200]}", flush=True)
        os.remove(name)
sys.exit(misses > 0)
