"""The package as a user installs it, away from the checkout. The dependencies are this environment's: no network."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check")


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_"))}
    result = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def files_in(package):
    return {path.relative_to(package) for path in package.rglob("*.*") if "__pycache__" not in path.parts}


def wheel(source):
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", source.parent, source, cwd=source)
    (built,) = source.parent.glob("certify-*.whl")
    return built


def git_url(source):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "-m", "Add the package")):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_the_installed_package_checks_a_paper_and_draws_its_pictures(package, tmp_path):
    source, home, work = tmp_path / "source", tmp_path / "environment", tmp_path / "work"
    shutil.copytree(ROOT / "certify", source / "certify", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    expected = files_in(source / "certify")

    # A folder named in a .pth file is searched, and its own .pth files are not read: an editable install stays unseen.
    venv.create(home, symlinks=os.name == "posix")
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    scripts, library = Path(paths["scripts"]), Path(paths["purelib"])
    (library / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    run(scripts / "python", "-m", "pip", "install", *OFFLINE, "--ignore-installed", package(source), cwd=tmp_path)
    assert files_in(library / "certify") == expected
    assert {"style.css", "schema.json", "Certify.v", "py.typed"} <= {path.name for path in expected}

    (work / "claims").mkdir(parents=True)
    shutil.copy(ROOT / "claims/ahmad-2017.yaml", work / "claims")
    origin = run(scripts / "python", "-c", "import certify; print(certify.__file__)", cwd=work)
    assert Path(origin.strip()).samefile(library / "certify/__init__.py")
    assert "Every claim is as expected." in run(scripts / "certify", "claims/", cwd=work)
    page = (work / "reports/html/ahmad-2017.html").read_text(encoding="utf-8")
    pictures = [path for path in (work / "reports/html/pictures").rglob("*") if path.is_file()]
    assert pictures and all(path.name in page for path in pictures)
    assert "could not be drawn" not in page
