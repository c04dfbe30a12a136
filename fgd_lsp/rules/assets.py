"""What the rules about assets say, in an FGD and in a map alike."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fgd_lsp.rules.findings import Finding, did_you_mean, rename_to
from fgd_lsp.syntax.records import Span

if TYPE_CHECKING:
    from fgd_lsp.model.game_assets import Assets, Missing


def missing_finding(assets: "Assets", missing: "Missing", span: Span) -> Finding:
    wanted, guess, is_only_case = missing
    message = f"{assets.game} has no {wanted.kind} `{wanted.paths[0]}`"
    if is_only_case:
        message += ", as it heeds letter case inside packages"
    return Finding(span, message + did_you_mean(guess), fixes=rename_to(guess, span))


def package_findings(assets: "Assets", span: Span) -> Iterator[Finding]:
    for package in assets.unread:
        reason = f"cannot list {package.path}: {package.problem}"
        yield Finding(span, f"{reason}; until it is repaired, no asset is reported as missing")
