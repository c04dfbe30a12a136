"""Links in a file: each `@include`, each loose asset, and the web page of a class in J.A.C.K."""

import re
from typing import NamedTuple

from fgd_lsp.files.source import SourceFile
from fgd_lsp.model.assets import named_in
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.syntax.members import name_at
from fgd_lsp.syntax.nodes import ClassDeclaration, Include
from fgd_lsp.syntax.records import Span

# Other schemes, such as `command:` and `file:`, would let a downloaded FGD start things.
_WEB_ADDRESS = re.compile(r"(?i)https?://[!-~]+")


class Link(NamedTuple):
    span: Span
    target: SourceFile | str  # A file, which need not have been read, or a web address.


def links(workspace: Workspace, file: SourceFile) -> list[Link]:
    include_paths = workspace.settings_for(file.path).include_paths
    found = []
    if named := named_in(workspace, file):
        assets, mentions = named
        loose = ((span, assets.loose_file(use)) for use, span, _ in mentions)
        found += [Link(span, SourceFile(path)) for span, path in loose if path]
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
