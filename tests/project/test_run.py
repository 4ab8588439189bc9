"""run.py, the README's one-line commands. Nothing here downloads a package."""

import subprocess
import sys

import pytest

import run


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """What pip is asked to install, in a project at tmp_path."""
    asked = []
    (tmp_path / "pyproject.toml").write_text("first")
    python = run.python_in(tmp_path / ".venv")
    python.parent.mkdir(parents=True)
    python.touch()
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "create", lambda environment: None)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: asked.append(command[-1]))
    monkeypatch.setattr(run, "hand_over", lambda environment, arguments: arguments)
    monkeypatch.chdir(tmp_path)
    return asked


def test_it_runs_the_command_with_what_the_course_needs(installs):
    assert run.main(["--port", "9000"]) == ["-m", "ssteach", "--port", "9000"]
    assert installs == [".[course]"]


def test_it_runs_the_tests_with_strict_nbval(installs):
    assert run.main(["test", "-x"]) == ["-m", "pytest", "--nbval", "-x"]
    assert installs == [".[test]"]


def test_it_installs_again_only_when_the_dependencies_change(installs, tmp_path):
    run.main([])
    run.main([])
    assert len(installs) == 1
    (tmp_path / "pyproject.toml").write_text("second")
    run.main([])
    assert len(installs) == 2


def test_a_failed_install_is_tried_again(installs, monkeypatch):
    def fail(command, **_):
        raise subprocess.CalledProcessError(1, command)

    with monkeypatch.context() as offline:
        offline.setattr(subprocess, "run", fail)
        with pytest.raises(SystemExit, match="Run this again"):
            run.main([])
    run.main([])
    assert installs == [".[course]"]


def test_an_environment_is_made_without_ensurepip(tmp_path, monkeypatch):
    lacking_pip = []
    monkeypatch.setattr(run, "add_pip", lacking_pip.append)
    run.create(tmp_path / ".venv")
    [python] = lacking_pip
    assert run.succeeds(python, "-c", "import sys; assert sys.prefix != sys.base_prefix")


def test_a_broken_environment_is_named_and_left_alone(tmp_path):
    (tmp_path / "mine.txt").touch()
    with pytest.raises(run.SetupError, match="Delete it"):
        run.create(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]


def test_an_old_python_is_refused(monkeypatch):
    monkeypatch.setattr(run, "OLDEST_PYTHON", (4, 0))
    with pytest.raises(run.SetupError, match="or later"):
        run.recent_python()


@pytest.fixture
def zipapp(tmp_path, monkeypatch):
    """Where pip is fetched from, on a machine that has neither ensurepip nor pip."""
    monkeypatch.setattr(run, "succeeds", lambda *command: False)
    monkeypatch.setattr(run, "PIP_ZIPAPP", (tmp_path / "pip.pyz").as_uri())
    return tmp_path / "pip.pyz"


def test_with_no_pip_on_the_machine_it_is_fetched(zipapp, capfd):
    zipapp.write_text("import sys; print(*sys.argv[1:])")
    run.add_pip(sys.executable)
    assert capfd.readouterr().out.strip() == "install pip"


def test_with_no_pip_and_no_network_it_says_what_to_do(zipapp):
    with pytest.raises(run.SetupError, match="apt install python3-venv"):
        run.add_pip(sys.executable)
