import json
import os
import subprocess
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]


class Cohdiff:
    """Runs the executable from the repository's root."""

    root = ROOT
    path = str(Path(os.environ.get("COHDIFF", ROOT / "build/cohdiff")).resolve())

    def __call__(self, *words, status=0, stdin=b""):
        given = stdin.encode() if isinstance(stdin, str) else stdin
        done = subprocess.run(
            [self.path, *map(str, words)],
            input=given,
            capture_output=True,
            cwd=ROOT,
            timeout=120,
            check=False,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
        assert done.returncode == status, done.stderr
        return done

    def json(self, *words, **settings):
        return json.loads(self(*words, "--json", **settings).stdout)


@pytest.fixture(scope="session")
def cohdiff():
    return Cohdiff()


@pytest.fixture(scope="session")
def validate():
    """Holds a document against one kind of the schema. Checking the schema is slow, so it is done once."""
    schema = json.loads((ROOT / "docs/cohdiff.schema.json").read_text())
    validator = jsonschema.Draft202012Validator
    validator.check_schema(schema)
    return lambda document, kind: validator(schema | {"$ref": f"#/$defs/{kind}"}).validate(document)
