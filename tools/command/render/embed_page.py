#!/usr/bin/env python3
"""Usage: embed_page.py OUTPUT.c PAGE.html [PART...]

Puts the style sheet and scripts into the page, and writes it as C arrays.
"""

import sys
from pathlib import Path

PLAN_MARKER = "<!-- plan -->\n"


def inline(page: str, part: Path) -> str:
    text = part.read_text(encoding="ascii")
    if part.suffix == ".css":
        link = f'<link rel="stylesheet" href="{part.name}">'
        element = f"<style>\n{text}</style>"
    else:
        link = f'<script src="{part.name}"></script>'
        element = f"<script>\n{text}</script>"
    if link not in page:
        sys.exit(f"the page does not use {part.name}")
    return page.replace(link, element)


def c_array(name: str, text: str) -> str:
    """Uses numbers, since C promises string literals of 4,095 bytes only."""
    rows = ("".join(f"{ord(character)}," for character in line)
            for line in text.splitlines(keepends=True))
    return f"const char {name}[] = {{\n" + "\n".join(rows) + "0};\n"


def main() -> None:
    output, source, *parts = map(Path, sys.argv[1:])
    page = source.read_text(encoding="ascii")
    for part in parts:
        page = inline(page, part)
    before, after = page.split(PLAN_MARKER)
    output.write_text('#include "page.h"\n'
                      + c_array("page_before_plan", before)
                      + c_array("page_after_plan", after))


if __name__ == "__main__":
    main()
