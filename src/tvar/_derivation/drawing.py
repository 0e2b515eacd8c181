"""A family of words as a tree for the terminal, as JSON and as Graphviz DOT."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator

from tvar._derivation.links import Derivation, Node
from tvar._io.limits import DEEPEST_NESTING


def as_tree(links: list[Derivation], emphasis: Callable[[str], str]) -> str:
    below: dict[Node, list[Derivation]] = {}
    for link in links:
        below.setdefault((link.base, link.base_pos), []).append(link)
    derived = {(link.derived, link.derived_pos) for link in links}

    def branches(node: Node, indent: str) -> Iterator[str]:
        children = below.get(node, []) if len(indent) < 4 * DEEPEST_NESTING else []
        for link in children:
            fork, rail = ("└── ", "    ") if link is children[-1] else ("├── ", "│   ")
            notes = f"{link.derived_pos} {link.formant} {link.meaning}"
            yield f"{indent}{fork}{emphasis(link.derived)}  {notes}\n"
            yield from branches((link.derived, link.derived_pos), indent + rail)

    roots = [node for node in below if node not in derived]
    return "".join(
        f"{emphasis(root[0])}  {root[1]}\n" + "".join(branches(root, "")) for root in roots
    )


def as_json(links: list[Derivation]) -> str:
    return json.dumps([link._asdict() for link in links], ensure_ascii=False, indent=1) + "\n"


def as_dot(links: list[Derivation]) -> str:
    nodes = [node for x in links for node in [(x.base, x.base_pos), (x.derived, x.derived_pos)]]
    lines = [f"{_quoted(*node)} [label={_quoted(node[0])}]" for node in dict.fromkeys(nodes)]
    for link, base, derived in zip(links, nodes[::2], nodes[1::2], strict=True):
        lines.append(f"{_quoted(*base)} -> {_quoted(*derived)} [label={_quoted(link.formant)}]")
    return "digraph nest {\n  rankdir=LR;\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _quoted(*words: str) -> str:
    return '"' + " ".join(words).replace("\\", "\\\\").replace('"', '\\"') + '"'
