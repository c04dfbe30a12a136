"""`--select` and `--ignore`, as settings that override the configured ones."""

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.model.settings import Settings, unknown_name
from fgd_lsp.rules.findings import HINT, OFF
from fgd_lsp.rules.registry import all_rules

# Without these, a check that did not really run would look like one that found nothing.
_ALWAYS_SELECTED = {"invalid-configuration", "unreadable-file"}


def selection(select: list[str], ignore: list[str]) -> Settings:
    if not select and not ignore:
        return Settings()
    rules, selected, off = all_rules(), _rules_named(select), _rules_named(ignore)
    if select:
        off |= rules.keys() - selected - _ALWAYS_SELECTED
    return Settings(
        rules=tuple((name, OFF) for name in sorted(off)),
        selected=tuple(
            (name, HINT if rules[name].severity == OFF else None) for name in sorted(selected - off)
        ),
    )


def _rules_named(arguments: list[str]) -> set[str]:
    """Each is a list with commas, of rules or of the first words of their names."""
    rules, found = all_rules(), set()
    for name in (name.strip().lower() for x in arguments for name in x.split(",")):
        named = {name} if name in rules else {x for x in rules if x.startswith(f"{name}-")}
        if name and not named:
            problem = unknown_name("rule", name, rules)
            raise CannotRunError(f"{problem} (`fgd-lsp explain` lists them)")
        found |= named
    if arguments and not found:
        raise CannotRunError("--select and --ignore need the name of a rule")
    return found
