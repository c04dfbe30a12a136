"""Rules register here. A rule's docstring is its page: a summary line, why, and an example."""

import importlib
import os
import textwrap
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeVar

Check = TypeVar("Check", bound=Callable[..., Iterable[Any]])

# What a rule is given, which is also what its results are remembered with.
DECLARATION = "declaration"  # (Audience, Declaration) -> Findings; it may look at nothing else.
CLASS = "class"  # (Audience, ClassSymbol) -> Findings; it may look at the class's ancestors.
SCOPE = "scope"  # (Audience, Scope) -> (Place, Finding) pairs, relative to the place's declaration.
FILE = "file"  # (Audience, Workspace, SourceFile) -> Findings; it runs every time.
CODE = "code"  # (Workspace, Drift, SourceFile) -> as for SCOPE, once there is game code.
CONFIGURATION = "configuration"  # (Workspace, SourceFile) -> Findings
MAP = "map"  # (Level) -> Findings
MAP_ENTITIES = "map entities"  # (Batch) -> Findings; it is called for each slice of a map.
ELSEWHERE = "elsewhere"  # Called by name, from the code that needs it.

BY_EDITOR = "by editor"  # In place of a severity: it depends on what the target editors do.


class Rule(NamedTuple):
    name: str
    severity: str
    subject: str
    check: Callable[..., Iterable[Any]]
    fades: bool

    @property
    def page(self) -> str:
        summary, _, rest = (self.check.__doc__ or "").partition("\n")
        return f"{summary}\n{textwrap.dedent(rest)}".strip()

    @property
    def summary(self) -> str:
        return self.page.partition("\n")[0]


_RULES: dict[str, Rule] = {}


def rule(name: str, severity: str, subject: str, fades: bool = False) -> Callable[[Check], Check]:
    def register(check: Check) -> Check:
        assert name not in _RULES, f"two rules are called {name}"
        _RULES[name] = Rule(name, severity, subject, check, fades)
        return check

    return register


@cache
def _load(package: str) -> None:
    for name in sorted(os.listdir(os.path.join(os.path.dirname(__file__), package))):
        if name.endswith(".py") and name[0] != "_":
            importlib.import_module(f"fgd_lsp.rules.{package}.{name[:-3]}")


@cache
def rules_for(subject: str) -> tuple[Rule, ...]:
    _load({MAP: "maps", MAP_ENTITIES: "maps", CODE: "code"}.get(subject, "fgd"))
    return tuple(rule for _, rule in sorted(_RULES.items()) if rule.subject == subject)


def all_rules() -> dict[str, Rule]:
    _load("fgd")
    _load("code")
    _load("maps")
    return dict(sorted(_RULES.items()))
