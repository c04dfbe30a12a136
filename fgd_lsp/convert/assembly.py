"""Puts the declarations together: in the author's order, among the author's comments."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from fgd_lsp.convert.characters import clean_between_tokens
from fgd_lsp.convert.draft import Route
from fgd_lsp.convert.rewriting import Rewritten
from fgd_lsp.convert.source import Source
from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import BASE_DECLARED_LATER
from fgd_lsp.language.conversion import read_heading
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.nodes import Declaration, Include

_REST_OF_LINE = re.compile(r"[ \t]*(?://[^\r\n]*)?(?:\r\n?|\n|\Z)")


class Block(NamedTuple):
    """A declaration with the text around it. The last block of a file has only `lead`."""

    file: SourceFile
    lead: str  # This stays where it is.
    head: str = ""  # The comment lines directly above, which move with it.
    node: Declaration | None = None
    tail: str = ""  # The rest of its last line.


class Part(NamedTuple):
    """A stretch of the result. Those of included files, or the includes, are then left out."""

    file: SourceFile
    text: str
    is_include: bool = False


def assemble(route: Route, source: Source, rewritten: Rewritten) -> list[Part]:
    """Also notes in the route each file that cannot stay as it is."""
    blocks = list(_in_load_order(source))
    by_node = {block.node: block for block in blocks}
    # A base from outside the source is always written before its first use.
    may_wait = () if route.avoids(BASE_DECLARED_LATER) else source.files
    done: set[Declaration] = set()
    parts = []
    for block in blocks:
        file, node = block.file, block.node
        if node is None:
            parts.append(Part(file, block.lead))
        elif isinstance(node, Include):
            line = node.text[slice(*node.span)] + (block.tail if not block.tail.strip() else " ")
            parts += Part(file, block.lead + block.head), Part(file, line, is_include=True)
            parts.append(Part(file, block.tail.lstrip()))
        elif node in done or node not in rewritten.texts:
            comments = "" if node in done else block.head.rstrip(" \t") + block.tail.lstrip()
            parts.append(
                Part(file, block.lead + comments if (block.lead + comments).strip() else "")
            )
        else:
            parts.append(Part(file, block.lead))
            for base in _missing_bases(node, rewritten, done, may_wait):
                route.must_change.update((file, base.file))
                moved = by_node.get(base.node) or Block(file, "", f"// From {base.file.name}\n")
                text = moved.head + rewritten.texts[base.node] + moved.tail
                parts.append(Part(file, text.rstrip() + "\n\n"))
            done.add(node)
            parts.append(Part(file, block.head + rewritten.texts[node] + block.tail))
    cleaned = [part._replace(text=clean_between_tokens(route, part.text)) for part in parts]
    route.must_change.update(
        new.file for old, new in zip(parts, cleaned, strict=True) if old != new
    )
    # Tags leave nothing of most files in a folder, whose blank lines would pile up.
    has_text = {part.file for part in cleaned if part.text.strip()}
    return [part for part in cleaned if part.file in has_text]


def _missing_bases(
    node: Declaration, rewritten: Rewritten, done: set[Declaration], may_wait: Container[SourceFile]
) -> Iterator[ClassSymbol]:
    """Those to write before a class, each after its own. A stack: chains may be very long."""
    stack = [(base, False) for base in reversed(rewritten.bases.get(node, ()))]
    while stack:
        base, is_ready = stack.pop()
        if base.node in done or base.file in may_wait:
            continue
        if is_ready:
            done.add(base.node)
            yield base
        else:
            stack += (base, True), *((x, False) for x in reversed(rewritten.bases[base.node]))


def _in_load_order(source: Source) -> Iterator[Block]:
    targets = {link.node: link.target for link in source.alone.load.links}
    seen: set[str] = set()

    def with_includes(file: SourceFile) -> Iterator[Block]:
        seen.add(file.identity)
        for block in _blocks_of(file):
            yield block
            target = targets.get(block.node) if isinstance(block.node, Include) else None
            if target and target.identity not in seen:
                yield Block(target, f"// Start of {target.name}\n")
                yield from with_includes(target)
                yield Block(target, f"// End of {target.name}\n")

    for root in source.roots:
        if root.identity not in seen:
            yield from with_includes(root)
            yield Block(root, "\n" * source.is_folder)


def _blocks_of(file: SourceFile) -> Iterator[Block]:
    text = file.text
    position = read_heading(text)[1]
    for node in file.document.declarations:
        start, end = node.locate(node.span)
        gap = text[position:start]
        # What opens a file is about the file, not about its first declaration.
        is_first = node is file.document.declarations[0]
        head = "" if is_first else _comment_lines_at_end(gap)
        rest = _REST_OF_LINE.match(text, end)
        tail = rest[0] if rest else ""
        position = end + len(tail)
        if position == len(text) and not tail.endswith(("\n", "\r")):
            tail += "\n"
        yield Block(file, gap[: len(gap) - len(head)], head, node, tail)
    rest_of_file = text[position:]
    yield Block(file, rest_of_file + "\n" * (rest_of_file[-1:] not in ("", "\n", "\r")))


def _comment_lines_at_end(gap: str) -> str:
    *lines, head = re.split(r"(?<=\n)", gap)
    while lines and lines[-1].lstrip().startswith("//"):
        head = lines.pop() + head
    return head
