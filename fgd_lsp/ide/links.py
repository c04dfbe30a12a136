"""Links in a file: each `@include`, and the web page that J.A.C.K. lets a class name."""

import re
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import name_at
from fgd_lsp.syntax.nodes import ClassDeclaration, Include
from fgd_lsp.syntax.records import Span

# Other schemes, such as `command:` and `file:`, would let a downloaded FGD start things.
_WEB_ADDRESS = re.compile(r"(?i)https?://[!-~]+")


class Link(NamedTuple):
    span: Span
    target: SourceFile | str  # A file, or a web address.


def links(workspace: Workspace, file: SourceFile) -> list[Link]:
    include_paths = workspace.settings_for(file.path).include_paths
    found = []
    for node in file.document.declarations:
        if isinstance(node, Include):
            target, _ = workspace.resolve_include(include_paths, file, node.path.text)
            if target is not None and not target.read_error:
                found.append(Link(node.locate(node.path.span), target))
        elif isinstance(node, ClassDeclaration) and (span := node.span_of("Url")):
            address = name_at(node.text, span)
            if _WEB_ADDRESS.fullmatch(address.text):
                found.append(Link(node.locate(address.span), address.text))
    return found
