from collections.abc import Iterator

from fgd_lsp.files.source import SourceFile
from fgd_lsp.language.spelling import nearest
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.model.workspace import Workspace
from fgd_lsp.rules.audience import Audience
from fgd_lsp.rules.findings import WARNING, Finding, rename_to
from fgd_lsp.rules.registry import FILE, all_rules, rule
from fgd_lsp.rules.suppression import suppressions_in


@rule("invalid-suppression", WARNING, FILE)
def invalid_suppression(
    audience: Audience, workspace: Workspace, file: SourceFile
) -> Iterator[Finding]:
    """A `// fgd-lsp: ignore[...]` comment names a rule that does not exist.

    ```fgd
    @PointClass = crate [] // fgd-lsp: ignore[unused-bsae]
    ```
    """
    for suppression in suppressions_in(file):
        if suppression.rule not in all_rules():
            fixes = rename_to(nearest(suppression.rule, all_rules()), suppression.span)
            yield Finding(
                suppression.span, unknown_name("rule", suppression.rule, all_rules()), None, fixes
            )
