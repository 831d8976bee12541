#!/usr/bin/env python3
"""Prints a Markdown page with its links and headings in the form that Doxygen resolves.

The pages are written for a repository's viewer, where a heading has an anchor made of its words
and a link may lead to any file.
"""

import re
import sys
from pathlib import Path

CODE = r"^```(?s:.*?)^```"
SPAN = r"`(?P<span>[^`]+)`"
HEADING = r"^(?P<level>#+) (?P<title>.+)"
LINK = r"(?<!!)\[(?P<text>[^\]]+)\]\((?P<path>[\w./-]*)(?:#(?P<anchor>[\w-]+))?\)"


def label(page: Path, title: str) -> str:
    anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
    return f"{page.stem}-{anchor}"


def convert_link(page: Path, link: re.Match[str]) -> str:
    target = page.parent / link["path"] if link["path"] else page
    text = link["text"].replace("`", "")
    if not target.exists():
        return f"@ref {link['path']}"  # Doxygen then reports the broken link.
    if link["anchor"]:
        return f"[{text}](#{label(target, link['anchor'])})"
    if target.suffix == ".h" or target.parent.name == "examples":
        return f"[{text}](@ref {target.name})"
    return f"[{text}]({link['path']})" if target.suffix == ".md" else link["text"]


def convert(page: Path, found: re.Match[str]) -> str:
    if found["title"]:
        anchor = "" if found["level"] == "#" else f" {{#{label(page, found['title'])}}}"
        return found[0].replace("`", "") + anchor
    if "'" in (found["span"] or ""):
        return f"`{found[0]}`"  # Within single backticks, Doxygen takes it for a closing quote.
    return convert_link(page, found) if found["text"] else found[0]


def main() -> None:
    page = Path(sys.argv[1])
    pattern = re.compile(f"{CODE}|{SPAN}|{HEADING}|{LINK}", re.MULTILINE)
    text = pattern.sub(lambda found: convert(page, found), page.read_text(encoding="utf-8"))
    sys.stdout.buffer.write(text.encode())


if __name__ == "__main__":
    main()
