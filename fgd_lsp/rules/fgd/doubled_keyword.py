from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.constructs import DOUBLED_KEYWORD
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import Place
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.fgd._editing import removal
from fgd_lsp.rules.findings import Finding, replace
from fgd_lsp.rules.registry import BY_EDITOR, SCOPE, rule
from fgd_lsp.syntax.nodes import ClassDeclaration
from fgd_lsp.syntax.records import Captures
from fgd_lsp.syntax.wording import quoted


@rule("doubled-keyword", BY_EDITOR, SCOPE)
def doubled_keyword(audience: Audience, scope: Scope) -> Iterator[tuple[Place, Finding]]:
    """A class has two keywords, on one line or on two.

    TrenchBroom and srctools take the second for a helper that they do not know, so the first
    decides the kind of class. Hammer reports an error.

    ```fgd trenchbroom
    @PointClass @PointClass = crate []
    ```
    """
    for file, node in zip(scope.load.class_files, scope.load.classes, strict=True):
        if not isinstance(node.record, Captures):
            continue
        if span := node.span_of("SpareKeyword"):
            message = f"{quoted(node.text[slice(*span)])} is a second keyword; remove one"
            fixes = replace("Remove this one", removal(node.text, span), "")
        elif _runs_into_next_class(file, node):
            span = node.directive_span
            message = "this class has no `=` and name before the next one starts"
            fixes = replace("Remove it", removal(node.text, node.span), "")
        else:
            continue
        yield Place(file, node, span), Finding(span, message, DOUBLED_KEYWORD.support, fixes)


def _runs_into_next_class(file: SourceFile, node: ClassDeclaration) -> bool:
    """Whether it is a keyword with sound helpers and no more, and a class comes next."""
    if node.name or not node.span_of("Directive") or node.reach < len(node.text):
        return False
    end = node.helpers[-1].span[1] if node.helpers else node.directive_span[1]
    is_bare = (
        end == node.span[1]
        and not node.span_of("UnclosedHelper")
        and not node.span_of("HelperJunk")
    )
    following = file.document.declaration_at(node.offset + node.reach)
    return is_bare and following is not node and isinstance(following, ClassDeclaration)
