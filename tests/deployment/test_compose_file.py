"""What docker-compose.yml and the Dockerfile say. No Docker engine is needed."""

import re
import shutil
import subprocess

import pytest
import yaml

from tests.support.compose import FILE, SECRETS, dot_env, services
from tests.support.server import environment

SERVICES = services(dot_env())


def config(folder, variables):
    if not shutil.which("docker-compose"):
        pytest.skip("docker-compose is not installed")
    (folder / "env").write_text("".join(f"{name}={value}\n" for name, value in variables.items()))
    clean = {"PATH": environment()["PATH"]}
    command = ["docker-compose", "--file", FILE, "--env-file", folder / "env", "config"]
    return subprocess.run(command, env=clean, capture_output=True, text=True)


def test_docker_compose_reads_the_file_as_these_tests_do(tmp_path):
    variables = dot_env()
    run = config(tmp_path, variables)
    assert run.returncode == 0, run.stderr

    def essence(found):
        return {
            name: (
                part.get("command"),
                part.get("environment", {}),
                part.get("healthcheck", {}).get("test"),
            )
            for name, part in found.items()
        }

    assert essence(yaml.safe_load(run.stdout)["services"]) == essence(services(variables))


def test_no_secret_has_a_default(tmp_path):
    for name in SECRETS:
        assert set(re.findall(rf"\$\{{{name}(..)", FILE.read_text())) == {":?"}
    run = config(tmp_path, dot_env() | {"POSTGRES_PASSWORD": ""})
    assert run.returncode and "set it in .env" in run.stderr


def test_only_the_proxy_publishes_a_port_and_only_to_its_host():
    published = {name: service["ports"] for name, service in SERVICES.items() if "ports" in service}
    assert published == {"proxy": ["127.0.0.1:8000:8000"]}


def test_migrations_run_once_before_the_rest_and_the_rest_is_watched():
    assert SERVICES["migrate"]["restart"] == "no"
    for name in ("site", "worker", "scheduler"):
        assert SERVICES[name]["depends_on"]["migrate"] == {
            "condition": "service_completed_successfully"
        }
    assert [name for name in SERVICES if "healthcheck" not in SERVICES[name]] == ["migrate"]
    assert SERVICES["postgres"]["volumes"] == ["database:/var/lib/postgresql/data"]


def test_the_image_is_not_roots_and_is_built_from_what_is_let_in():
    recipe = FILE.with_name("Dockerfile").read_text()
    assert re.findall(r"^USER (.+)", recipe, re.MULTILINE) == ["stoika"]
    copies = re.findall(r"^COPY (?!--from)(.+) \S+$", recipe, re.MULTILINE)
    copied = set(" ".join(copies).split())
    let_in = re.findall(r"^!(.+)", FILE.with_name(".dockerignore").read_text(), re.MULTILINE)
    assert copied == set(let_in) and all(FILE.with_name(name).exists() for name in copied)
