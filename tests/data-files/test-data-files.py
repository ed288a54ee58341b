#!/usr/bin/env python3
"""test-data-files.py SOURCE BUILD: what is installed beside the programs, by its validators."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

source, build = map(Path, sys.argv[1:])
APP = "org.strikeline.Strikeline"
CLI = build / "src/cli/strikeline-cli"
LANGUAGES = (source / "po/LINGUAS").read_text().split()


def run(*words, **environment):
    done = subprocess.run(words, capture_output=True, text=True, cwd=source, env={**os.environ, **environment})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_desktop_file(folder):
    assert "error" not in run("desktop-file-validate", build / f"data/{APP}.desktop")


def test_metainfo(folder):
    run("appstreamcli", "validate", "--no-net", build / f"data/{APP}.metainfo.xml")
    published = (source / f"data/{APP}.metainfo.xml.in").read_text().replace("@PICTURES_URL@", "https://example.org")
    (folder / f"{APP}.metainfo.xml").write_text(re.sub("@[A-Z_]+@", "", published))
    run("appstreamcli", "validate", "--no-net", folder / f"{APP}.metainfo.xml")
    pictures = re.findall(r"example.org/(\w+.png)", published)
    assert pictures and all((source / "help/C/figures" / name).exists() for name in pictures)


def test_a_project_opens_in_the_window(folder):
    for name, place in ((source / f"data/{APP}.mime.xml", "mime/packages"), (build / f"data/{APP}.desktop", "applications")):
        (folder / place).mkdir(parents=True)
        shutil.copy(name, folder / place)
    run("update-mime-database", folder / "mime")
    run("update-desktop-database", folder / "applications")
    environment = {"XDG_DATA_HOME": str(folder), "PATH": f"{build}/src/app:{os.environ['PATH']}"}
    assert "application/x-strikeline" in run("gio", "info", "data/examples/k47-iii-3.strikeline", **environment)
    assert APP in run("gio", "mime", "application/x-strikeline", **environment)


def test_help(folder):
    for check in ("validate", "links", "orphans", "ids"):
        assert run("yelp-check", check, "help/C") == ""
    for page in (source / "help/C").glob("*.page"):
        for language in ("C", *LANGUAGES):
            assert (build / "help/html" / language / f"{page.stem}.html").exists(), page
    assert "Dessiner la ligne" in (build / "help/html/fr/tutorial.html").read_text()


def test_help_is_translated(folder):
    run("itstool", "-o", folder / "all.pot", *sorted((source / "help/C").glob("*.page")))
    # The pictures are the same in every language.
    run("msggrep", "--invert-match", "--msgid", "-e", "^external ref=", "-o", folder / "text.pot", folder / "all.pot")
    for language in LANGUAGES:
        run("msgcmp", f"help/{language}/{language}.po", folder / "text.pot")


def test_examples_can_be_translated(folder):
    catalogue = run("msgcat", "--no-wrap", "po/fr.po")
    for path in (source / "data/examples").glob("*"):
        project = json.loads(path.read_text())
        for part in (project, *project["alternatives"]):
            for text in filter(None, map(part.get, ("title", "name", "notes"))):
                assert f'msgid "{text}"' in catalogue, text


def test_man_pages(folder):
    for page in (source / "data/strikeline.1", build / "src/cli/strikeline-cli.1"):
        assert run("groff", "-man", "-ww", "-z", page) == ""


def test_every_option_is_documented(folder):
    manual = (source / "docs/command-line.md").read_text()
    page = (build / "src/cli/strikeline-cli.1").read_text().replace("\\-", "-")
    for command in ("assess", "report", "compare", "plan", "prices", "import", "locate", "export"):
        for option in set(re.findall(r"--[a-z-]+", run(CLI, command, "--help"))) - {"--help"}:
            assert option in manual and option in page, option


def test_completion(folder):
    def complete(*words):
        script = 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); . data/strikeline-cli.bash; _strikeline_cli "$1"; echo "${COMPREPLY[@]}"'
        return run("bash", "-c", script, "bash", CLI, *words).split()

    assert complete("pl") == ["plan"]
    assert complete("plan", "--bu") == ["--budget"]
    assert complete("assess", "--method", "k4") == ["k47"]


def test_potfiles(folder):
    listed = (source / "po/POTFILES").read_text().split()
    for path in (source / "src").rglob("*"):
        if path.is_file() and re.search(r"\b(N?C?_|ngettext)\(|translatable", path.read_text()):
            assert str(path.relative_to(source)) in listed, path


def test_translations(folder):
    run("xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2", "--flag=_:1:pass-c-format",
        "--flag=N_:1:pass-c-format", "-f", "po/POTFILES", "-o", folder / "all.pot")
    assert LANGUAGES
    for language in LANGUAGES:
        run("msgfmt", "--check-format", "-o", os.devnull, f"po/{language}.po")
        run("msgcmp", f"po/{language}.po", folder / "all.pot")
        # gettext does not know that {0} and {field} stand for values.
        for entry in run("msgcat", "--no-wrap", f"po/{language}.po").split("\n\n"):
            original, translated = entry.split("\nmsgstr", 1)
            assert set(re.findall(r"\{[^}]*\}", original)) == set(re.findall(r"\{[^}]*\}", translated)), entry


def test_numbers_follow_the_locale(folder):
    for name, words in (("fr_FR", "Protection nécessaire"), ("pt_BR", "Proteção necessária")):
        run("localedef", "-i", name, "-f", "UTF-8", folder / f"{name}.UTF-8")
        locale = {"LOCPATH": str(folder), "LC_ALL": f"{name}.UTF-8", "LANGUAGE": ""}
        example = "data/examples/k47-iii-3.strikeline"
        run(CLI, "report", example, "--output", folder / "report.pdf", **locale)
        for text in (run(CLI, "assess", example, **locale), run("pdftotext", folder / "report.pdf", "-")):
            assert words in text and "1,32" in text
        assert '"value": 0.00131' in run(CLI, "assess", example, "--format", "json", **locale)


tests = [(name, test) for name, test in globals().items() if name.startswith("test_")]
print(f"1..{len(tests)}")
for number, (name, test) in enumerate(tests, 1):
    with tempfile.TemporaryDirectory() as scratch:
        try:
            test(Path(scratch))
            print(f"ok {number} {name}")
        except AssertionError as error:
            print(f"not ok {number} {name}\n" + "\n".join("# " + line for line in str(error).splitlines()[:20]))
