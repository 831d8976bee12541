"""Prints an ABI description of abidw's, less what a release may add to an earlier one.

Usage: abi_additions.py RELEASED.abi CURRENT.abi

Whatever abidiff then finds is a break. Its own suppressions are too broad: they would pass a new
function in a released version node, or any change to a struct that has also grown.
"""

import sys
from xml.etree import ElementTree
from xml.etree.ElementTree import Element


def drop_new_functions(released: Element, current: Element) -> None:
    """Drops those in version nodes that the release did not have."""
    nodes = {symbol.get("version") for symbol in released.iter("elf-symbol")}
    for parent in list(current.iter()):
        for child in list(parent):
            symbol = child.get("version" if child.tag == "elf-symbol" else "elf-symbol-id")
            if symbol and symbol.split("@@")[-1] not in nodes:
                parent.remove(child)


def drop_new_members(released: Element, current: Element) -> None:
    """Cuts each struct that begins with `size` back to its released length.

    A member in the old padding stays, and is refused: `size` would not tell whether it is there.
    """
    lengths = {struct.get("name"): int(struct.attrib["size-in-bits"])
               for struct in released.iter("class-decl")
               if struct.find("data-member[1]/var-decl[@name='size']") is not None}
    for struct in current.findall(".//class-decl[@size-in-bits]"):
        length = lengths.get(struct.get("name"))
        if length and int(struct.attrib["size-in-bits"]) > length:
            struct.set("size-in-bits", str(length))
            for member in struct.findall("data-member"):
                if int(member.attrib["layout-offset-in-bits"]) >= length:
                    struct.remove(member)


def main() -> None:
    released, current = (ElementTree.parse(path).getroot() for path in sys.argv[1:])
    drop_new_functions(released, current)
    drop_new_members(released, current)
    print(ElementTree.tostring(current, encoding="unicode"))


if __name__ == "__main__":
    main()
