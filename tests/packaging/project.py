"""What the sources declare, and how to run the build's tools on them."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADERS = sorted((ROOT / "include" / "mapf").glob("*.h"))
FORMATS_HEADERS = tuple(header for header in HEADERS if header.stem in ("formats", "vda5050"))
CORE_HEADERS = tuple(header for header in HEADERS if header not in FORMATS_HEADERS)
VERSION = os.environ["PROJECT_VERSION"]


def declared_functions(headers: Iterable[Path] = CORE_HEADERS) -> set[str]:
    """Every function of the public headers, whether or not it is marked for export."""
    text = "".join(header.read_text() for header in headers)
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    return set(re.findall(r"\b(mapf_\w+)\(", code))


def compile_text(compiler: str, source: str, *arguments: str) -> str:
    """Runs the compiler that the variable `compiler` names, and returns its complaints."""
    command = [*shlex.split(os.environ[compiler]), f"-I{ROOT / 'include'}", *arguments, "-"]
    done = subprocess.run(command, input=source, text=True, capture_output=True, check=False)
    return done.stderr or ("it failed" if done.returncode else "")
