"""`fgd-lsp dump`"""

import json
import sys
from argparse import ArgumentParser, Namespace

from fgd_lsp.cli.arguments import add_editor
from fgd_lsp.cli.inputs import classes_of, load_root, shown
from fgd_lsp.model.inheritance import Resolved, description_of, shown_keys
from fgd_lsp.model.scope import Scope
from fgd_lsp.model.symbols import ClassSymbol
from fgd_lsp.syntax.decoding import printable


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_editor(parser)


def run(options: Namespace) -> int:
    workspace, file = load_root(options.file, options.editor)
    scope = workspace.scope_of(file)
    sys.stdout.write('{"classes": [')
    for index, symbol in enumerate(classes_of(workspace, file)):
        sys.stdout.write(f"{',' if index else ''}\n{json.dumps(describe_class(scope, symbol))}")
    sys.stdout.write("\n]}\n")
    return 0


def describe_class(scope: Scope, symbol: ClassSymbol) -> dict[str, object]:
    members, original = scope.members(symbol), symbol.original
    return {
        "name": printable(original.name),
        "kind": symbol.kind,
        "path": shown(original.file.path),
        "line": original.file.lines.line_of(original.node.offset + original.node.span[0]) + 1,
        "description": printable(description_of(symbol, scope.inheritance)),
        "bases": [printable(base.text) for base in original.node.bases],
        "properties": [_key(scope, key) for key in shown_keys(symbol, scope.inheritance)],
        "inputs": [_signal(signal) for signal in members.inputs.values()],
        "outputs": [_signal(signal) for signal in members.outputs.values()],
    }


def _key(scope: Scope, key: Resolved) -> dict[str, object]:
    default = key.default
    return {
        **_signal(key),
        "label": printable(key.label(scope.inheritance)),
        "default": default and printable(default),
        "items": [
            {
                "value": printable(str(node.bit) if "^" in node.value and node.bit else node.value),
                "label": printable(node.label),
            }
            for node in (item.node for item in key.items)
        ],
    }


def _signal(member: Resolved) -> dict[str, object]:
    return {
        "name": printable(member.node.name),
        "type": printable(member.node.type),
        "description": printable(member.help),
        "defined_in": printable(member.owner.name),
    }
