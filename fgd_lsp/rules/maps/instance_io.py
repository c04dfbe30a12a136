from collections.abc import Iterator

from fgd_lsp.maps.connections import Connection, Field, read_connection, split_instance_io
from fgd_lsp.maps.document import Entity
from fgd_lsp.maps.instances import PROXY, is_instance
from fgd_lsp.maps.level import Level
from fgd_lsp.maps.names import Names
from fgd_lsp.rules.findings import WARNING, Finding
from fgd_lsp.rules.maps.batch import Batch
from fgd_lsp.rules.registry import MAP_ENTITIES, rule
from fgd_lsp.syntax.wording import quoted

_GONE = "a `func_instance` is gone in the game"


@rule("map-instance-io", WARNING, MAP_ENTITIES)
def instance_io(batch: Batch) -> Iterator[Finding]:
    """An output into or out of an instance is one that the compiler does not connect.

    `instance:relay;Trigger` works only through a named `func_instance_io_proxy` in the instance,
    with an `OnProxyRelay` that sends `Trigger` to `relay`. For `instance:button;OnPressed`, that
    output of `button` must be sent to the proxy. The `func_instance` needs a name, which a target
    must give in full. It is gone in the game, so no other input and no link reaches it.

    The compiler of Source SDK 2013 connects none of these, which is reported if `hammer` is a
    target editor.

    ```vmf
    world { "classname" "worldspawn" }
    entity { "classname" "light" "targetname" "lamp" }
    entity { "classname" "logic_auto" connections { "OnMapSpawn" "lamp,instance:a;Kill,,0,-1" } }
    ```
    """
    level = batch.level
    for entity, connection in batch.connections:
        if problem := _outward_problem(level, entity, connection):
            yield Finding(connection.output.span, problem)
        if problem := _inward_problem(level, entity, connection):
            yield Finding(connection.input.span, problem)
    for _, _, pair in batch.links if level.names.instances else ():
        name = level.link_target(pair)
        if _are_all_instances(level, name.text):
            yield Finding(name.span, f"{_GONE}; name an entity inside it")


def _are_all_instances(level: Level, target: str) -> bool:
    named = level.names.each(target)
    return level.names.has(target) and all(is_instance(each.entity) for each in named)


def _outward_problem(level: Level, entity: Entity, connection: Connection) -> str | None:
    parts = split_instance_io(connection.output)
    if parts is None or entity.damaged:
        return None
    if not is_instance(entity):
        return "only a `func_instance` has `instance:` outputs"
    if not entity.get("targetname"):
        return "the compiler connects the outputs of an instance only if it has a `targetname`"
    output, owners = level.senders(entity, connection.output)
    if owners and not any(output.text.lower() in owner.outputs for owner in owners):
        return None  # `map-unknown-output` says more.
    return _proxy_problem(level, entity, *parts, is_input=False)


def _inward_problem(level: Level, entity: Entity, connection: Connection) -> str | None:
    parts, target = split_instance_io(connection.input), connection.target.text
    if not (parts or level.names.instances) or level.is_variable(target):
        return None
    if parts is None:
        if "instance:" not in connection.input.text.lower() and _are_all_instances(level, target):
            return f"{_GONE}; write `instance:entity;Input`"
        return None
    instances = [named.entity for named in level.names.each(target) if is_instance(named.entity)]
    if not instances:
        return f"{quoted(target)} is no `func_instance`" if level.names.has(target) else None
    if "*" in target:
        return "the compiler connects `instance:` inputs only to an instance that is named in full"
    name, owners = level.recipients(entity, connection)
    if owners and not any(name.text.lower() in owner.inputs for owner in owners):
        return None  # `map-unknown-input` says more.
    return _proxy_problem(level, instances[0], *parts, is_input=True)


def _proxy_problem(
    level: Level, instance: Entity, name: Field, signal: Field, is_input: bool
) -> str | None:
    if "hammer" in level.editors:
        return "the compiler of Source SDK 2013 does not connect `instance:` inputs and outputs"
    file = level.file_of(instance)
    inner = level.names.inside.get(file) if file else None
    if inner is None or inner.document.has_syntax_errors:
        return None
    if not inner.has(name.text) and not inner.has_variables:
        return None  # `map-unknown-target` says so.
    proxies = [each for each in inner.document.by_class.get(PROXY, ()) if not each.hidden]
    if not proxies or not proxies[0].get("targetname"):
        return f"{inner.file.name} has no named `{PROXY}`, so the compiler does not connect this"
    if inner.has_variables or level.is_variable(name.text + signal.text):
        return None
    both = f"{quoted(signal.text)} {'to' if is_input else 'of'} {quoted(name.text)}"
    if is_input and not _relays(proxies[0], name.text, signal.text):
        return f"the proxy in {inner.file.name} has no `OnProxyRelay` that sends {both}"
    if not is_input and not _tells_proxy(inner, proxies[0], name.text, signal.text):
        return f"in {inner.file.name}, the output {both} is not sent to the proxy"
    return None


def _relays(proxy: Entity, name: str, signal: str) -> bool:
    return any(
        each.target.text.lower() == name.lower() and each.input.text.lower() == signal.lower()
        for each in map(read_connection, proxy.outputs)
    )


def _tells_proxy(inner: Names, proxy: Entity, name: str, signal: str) -> bool:
    sent = (read_connection(pair) for named in inner.each(name) for pair in named.entity.outputs)
    return any(
        each.output.text.lower() == signal.lower()
        and each.target.text.lower() == proxy.get("targetname").lower()
        for each in sent
    )
