"""The tutorial, followed step by step."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

TUTORIAL = (Path(__file__).parents[1] / "docs/tutorial.md").read_text("utf-8")


@pytest.mark.slow
def test_each_step_works_and_leaves_what_the_tutorial_says(tmp_path):
    printed = {}
    for language, block in re.findall(r"^```(sh|yaml)\n(.*?)^```", TUTORIAL, re.DOTALL | re.MULTILINE):
        if language == "yaml":
            (tmp_path / "plant.yaml").write_text(block, "utf-8")
            continue
        for program, *arguments in map(shlex.split, block.splitlines()):
            command = [Path(sys.executable).with_name(program), *arguments]
            done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
            assert done.returncode == 0, done.stderr
            printed[arguments[0]] = done.stdout
    files = re.findall(r"`([\w./-]+\.(?:html|pdf|xlsx))`", TUTORIAL)
    assert len(files) == 4
    assert all((tmp_path / file).stat().st_size for file in files)
    assert "simulated-hourly.csv" in printed["explain"]
    assert re.findall(r"^\d{4}-\d\d", printed["sql"], re.MULTILINE) == ["2023-06", "2023-11", "2024-07"]
    assert '<html lang="pt' in (tmp_path / "relatorio/index.html").read_text("utf-8")
