#!/usr/bin/python3
"""Drives the program with a real pointer and keys, and reads it as a screen reader does.

Usage: build-aux/on-display test-pointer.py PROGRAM. Prints TAP.
"""
import glob
import json
import os
import shutil
import subprocess
import sys
import time
import traceback

import pyatspi
from gi.repository import GLib

PROGRAM = sys.argv[1]
HOME = os.environ["HOME"]
DRAFTS = os.path.join(HOME, ".local/state/strikeline/drafts")
EXAMPLES = os.path.join(os.path.dirname(os.path.abspath(__file__)), "../../data/examples")


def wait_for(what, probe):
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            found = probe()
        except (GLib.Error, OSError, ValueError):
            found = None
        if found:
            return found
        time.sleep(0.1)
    raise AssertionError("waited in vain for " + what)


def xdo(*words):
    output = subprocess.run(["xdotool", *map(str, words)], check=True, capture_output=True, text=True).stdout
    time.sleep(0.12)
    return output


class App:
    def __init__(self, *files):
        self.process = subprocess.Popen([PROGRAM, *files], env=dict(os.environ, G_DEBUG="fatal-criticals"), stdout=subprocess.DEVNULL)
        self.root = wait_for("the program", lambda: next(
            (app for app in pyatspi.Registry.getDesktop(0) if app and app.get_process_id() == self.process.pid and app.childCount), None))

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.wait()

    def walk(self, parent):
        parent.clear_cache()
        for child in parent:
            if child:
                yield child
                yield from self.walk(child)

    def find(self, start):
        return wait_for(start, lambda: next((w for w in self.walk(self.root) if w.name.replace("\u00a0", " ").startswith(start)), None))

    def place(self, start, across=0.5, down=0.5):
        """A point within a widget, once the drawing has come to rest."""
        time.sleep(0.6)
        box = self.find(start).queryComponent().getExtents(pyatspi.WINDOW_COORDS)
        frame = 5  # the window fills the screen, less its own border
        return round(frame + box.x + box.width * across), round(frame + box.y + box.height * down)

    def click(self, start, across=0.5, down=0.5):
        xdo("mousemove", *self.place(start, across, down), "click", 1)

    def saved(self, path):
        before = os.stat(path).st_ino
        xdo("key", "ctrl+s")
        wait_for("the file", lambda: os.stat(path).st_ino != before)
        with open(path, encoding="utf-8") as file:
            return json.load(file)["alternatives"][0]


def drag(start, end, release=True):
    xdo("mousemove", *start, "mousedown", 1)
    for step in range(1, 5):
        xdo("mousemove", *(a + (b - a) * step // 4 for a, b in zip(start, end)))
    if release:
        xdo("mouseup", 1)


def type_length(app, text):
    xdo("type", text[0])
    time.sleep(0.5)
    xdo("type", text[1:])
    xdo("key", "Return")
    app.find("Route, at Section")


def copy_of(name):
    return shutil.copy(os.path.join(EXAMPLES, name + ".strikeline"), HOME)


def sections_of(alternative):
    return [(s["from"], s["to"], s["length_m"], s["installation"]) for s in alternative["sections"]]


def test_sketching_a_branched_line():
    path = os.path.join(HOME, "sketch.strikeline")
    with open(path, "w", encoding="utf-8") as file:
        json.dump({"strikeline": 1, "region": {"thunderstorm_days": 40}, "alternatives": [{}]}, file)
    with App(path) as app:
        app.click("+ Buried")
        type_length(app, "1200")
        x, y = app.place("Node V2", down=0.93)
        drag((x, y), (x + 110, y - 110))
        type_length(app, "300")
        xdo("key", "h")
        app.find("Route, at Customer S")
        x, y = app.place("Node C", down=0.1)
        drag((x, y), (x + 120, y + 175))
        type_length(app, "80")
        xdo("key", "h", "Home", "h")
        app.find("Route, at Exchange E")
        sketch = app.saved(path)
        assert sections_of(sketch) == [("n1", "n2", 1200, "buried"), ("n2", "n3", 300, "aerial"), ("n2", "n4", 80, "buried")], sketch
        assert [n.get("structure", {}).get("role") for n in sketch["nodes"]] == ["exchange", None, "customer", "customer"], sketch
        app.find("R_total = ")


def test_dragging():
    path = copy_of("k47-iii-3")
    with App(path) as app:
        x, y = app.place("Node P", down=0.1)
        drag((x, y), (x + 90, y), release=False)
        wait_for("a live verdict", lambda: "1.32" not in app.find("R_d = ").name)
        xdo("key", "Escape", "mouseup", 1)
        app.find("R_d = 1.32")

        drag((x, y), (x + 90, y))
        lengths = [s["length_m"] for s in app.saved(path)["sections"]]
        assert lengths[0] > 1500 and lengths[0] + lengths[1] == 3900, lengths
        xdo("key", "ctrl+z")
        app.find("R_d = 1.32")

        x, y = app.place("Section P/CD, ", down=0.56)
        drag((x, y), (x, y - 100))
        assert app.saved(path)["sections"][1]["installation"] == "aerial"
        xdo("key", "ctrl+z")

        x, y = app.place("Customer S, ", down=0.1)
        drag((x + 37, y), app.place("Exchange E, ", down=0.7))  # from its + handle
        assert sections_of(app.saved(path))[3][:2] == ("n4", "n1")


def test_moving_an_end():
    path = copy_of("k47-iii-3")
    with App(path) as app:
        app.click("Section CD/S, ", down=0.2)
        x, y = app.place("Node CD", down=0.1)
        target = app.place("Node P", down=0.1)
        drag((x, y), (x - 10, y + 60), release=False)
        xdo("mousemove", *target, "sleep", 0.3, "mouseup", 1)
        assert [s[:2] for s in sections_of(app.saved(path))] == [("n1", "n2"), ("n2", "n3"), ("n2", "n4")]


def test_rubber_band_and_dropping():
    path = copy_of("k47-iii-3")
    with App(path) as app:
        x, y = app.place("Section E/P, ", 0.3, -0.1)
        drag((x, y), app.place("Section P/CD, ", 0.7, 0.7))
        app.find("2 sections and 1 node")
        drag(app.place("+ SPD"), app.place("Section P/CD, ", down=0.56))
        app.find("Route, at Node V, with SPDs")
        xdo("key", "ctrl+z")
        assert len(app.saved(path)["nodes"]) == 4


def test_mark_fits_spds():
    path = copy_of("iec61663-f-2-1-2")
    with App(path) as app:
        app.click("Customer S, needs coordinated SPDs", down=1.4)
        app.find("Coordinated SPDs fitted")
        assert app.saved(path)["nodes"][4]["spd"] == {"coordinated": True}


def test_killed_and_recovered():
    path = copy_of("k47-iii-3")
    with App(path) as app:
        app.click("Section CD/S, ", down=0.2)
        type_length(app, "777")
        wait_for("a draft", lambda: any("777" in open(f, encoding="utf-8").read() for f in glob.glob(DRAFTS + "/*.strikeline")))
    with App() as app:
        app.find("Recover Unsaved Work?")
        time.sleep(0.5)
        xdo("key", "Return")
        time.sleep(0.5)
        app.find("Section CD/S, 777 m aerial")
        assert app.saved(path)["sections"][2]["length_m"] == 777
        wait_for("the draft to go", lambda: not os.listdir(DRAFTS))


def test_saving_through_the_dialog():
    with App() as app:
        app.click("New Line")
        app.find("Route")
        xdo("key", "ctrl+s")
        choose_file("Save the Project", HOME + "/typed")
        wait_for("the file, with its suffix", lambda: os.path.exists(HOME + "/typed.strikeline"))


def choose_file(title, path):
    wait_for("the file dialog", lambda: title in subprocess.getoutput("xdotool getactivewindow getwindowname"))
    time.sleep(1)
    xdo("key", "ctrl+a")
    xdo("type", path)
    time.sleep(0.5)
    xdo("key", "Return")


def test_drawing_on_a_map():
    def make_raster(name, *options):
        subprocess.run(["gdal_create", "-q", "-outsize", "50", "50", "-a_srs", "EPSG:4326", "-a_ullr", "6.9", "45.1", "7.1", "44.9",
                        *options, f"{HOME}/{name}"], check=True)

    make_raster("ground.tif", "-bands", "3", "-burn", "90 200 90")
    make_raster("flashes.tif", "-burn", "32")
    path = HOME + "/map.strikeline"
    with open(path, "w", encoding="utf-8") as file:
        json.dump({"strikeline": 1, "map": {"centre": [7, 45], "backdrop": "ground.tif"}, "alternatives": [{}]}, file)
    with App(path) as app:
        x, y = app.place("The route from above")

        def click(dx, dy, times=1):
            # A window that is still handling the last press would take the move for a drag.
            app.place("The route from above")
            xdo("mousemove", x + dx, y + dy, "sleep", 0.2, "click", "--repeat", times, "--delay", 60, 1)

        click(-150, 0)
        click(0, 0)
        click(150, 0, times=2)
        app.click("Aerial")
        click(60, 0)
        click(60, 60, times=2)
        app.click("House")
        click(-90, 30)
        click(120, -30)
        click(-30, -30)
        xdo("key", "ctrl+z")
        app.click("Map")
        xdo("key", "f")
        choose_file("Choose a Raster", HOME + "/flashes.tif")
        app.find("What Does the Raster Hold?")
        time.sleep(0.5)
        xdo("type", "0.25")
        xdo("key", "Return")
        verdict = app.find("R_total = ").name
        drawn = app.saved(path)
        # The map opens at 0.6 pixels to the metre.
        assert abs(sum(s["length_m"] for s in drawn["sections"]) * 0.6 - (300 + 60 + 30 + 30)) < 5, drawn
        assert {s["ground_flash_density"] for s in drawn["sections"]} == {8}, drawn
        assert len(drawn["sections"]) == 7 and sum("structure" in n for n in drawn["nodes"]) == 2, drawn
    with App(path) as app:
        assert app.find("R_total = ").name == verdict
        xdo("key", "ctrl+e")
        choose_file("Export", HOME + "/map.pdf")
        wait_for("the report", lambda: os.path.exists(HOME + "/map.pdf"))
    pixels = subprocess.run(["pdftoppm", "-r", "20", HOME + "/map.pdf"], check=True, capture_output=True).stdout
    assert pixels.count(bytes([123, 211, 123])) > 1000  # the ground, under a veil that is a fifth white


def test_controls_have_names():
    roles = (pyatspi.ROLE_PUSH_BUTTON, pyatspi.ROLE_TOGGLE_BUTTON, pyatspi.ROLE_CHECK_BOX, pyatspi.ROLE_TEXT, pyatspi.ROLE_ENTRY)
    with App(copy_of("k89-i")) as app:
        app.click("Customer S, ", down=0.7)
        app.find("Structure: Customer")
        controls = [w for w in app.walk(app.root) if w.getRole() in roles]
        unnamed = [w.parent.name for w in controls if w.name in ("", "GtkButton", "GtkEntry", "GtkSwitch", "SlChooser")]
        assert len(controls) > 30 and not unnamed, unnamed


def main():
    tests = [(name, test) for name, test in globals().items() if name.startswith("test_") and name.endswith(tuple(sys.argv[2:]) or "")]
    print(f"1..{len(tests)}", flush=True)
    for number, (name, test) in enumerate(tests, 1):
        shutil.rmtree(DRAFTS, ignore_errors=True)
        try:
            test()
            print(f"ok {number} /pointer/{name[5:]}", flush=True)
        except Exception:
            traceback.print_exc()
            xdo("mouseup", 1)
            print(f"not ok {number} /pointer/{name[5:]}", flush=True)


main()
