"""`fgd-lsp explain`"""

import re
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.model.settings import unknown_name
from fgd_lsp.rules.registry import all_rules


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("rule", nargs="?", metavar="RULE")


def run(options: Namespace) -> int:
    rules = all_rules()
    if options.rule is None:
        width = max(map(len, rules))
        for name, rule in rules.items():
            print(f"{name:{width}}  {rule.summary}")
        return 0
    if options.rule not in rules:
        problem = unknown_name("rule", options.rule, rules)
        raise CannotRunError(f"{problem} (`fgd-lsp explain` lists them)")
    rule = rules[options.rule]
    page = re.sub(
        r"(?ms)^```[^\n]*\n(.*?)^```", lambda m: re.sub(r"(?m)^(?=.)", "    ", m[1]), rule.page
    )
    print(f"{rule.name} (severity: {rule.severity})\n\n{page.rstrip()}")
    return 0
