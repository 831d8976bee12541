"""Runs draw_sample, which the environment variable DRAW_SAMPLE names."""

import os
import subprocess

DRAW_SAMPLE = os.environ["DRAW_SAMPLE"]

MARKUP = ("</title></template></text></script><!--<script>document.title='run'</script>"
          "<img src=x onerror=\"document.title='run'\">]]>&amp; %s%n")
LOST = "\N{REPLACEMENT CHARACTER}"

# A name's bytes, and the text that must be shown for them.
HOSTILE_NAMES = {
    MARKUP.encode(): MARKUP,
    "Zürich 倉庫 🤖".encode(): "Zürich 倉庫 🤖",
    b"a\nb\r\x01\x1b\x7f\xc2\x85": f"a{LOST}b{LOST * 5}",
    "a\u202eb\u2028\uffff".encode(): f"a{LOST}b{LOST * 2}",
    # Latin-1, an overlong "<", a surrogate, a code too high, and a character cut short.
    b"\xe9 \xc0\xbc \xed\xa0\x80 \xf4\x90\x80\x80 \xe2\x82":
        f"{LOST} {LOST * 2} {LOST} {LOST} {LOST * 2}",
}


def draw(form: str, sample: str, *name: bytes) -> bytes:
    return subprocess.run([DRAW_SAMPLE, form, sample, *name],
                          stdout=subprocess.PIPE, check=True).stdout
