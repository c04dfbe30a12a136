from fgd_lsp.files.slicing import run_to_end
from fgd_lsp.model.workspace import Workspace


def counting(previous):
    yield
    return [previous[0] + 1] if previous else [1]


def unchanging(previous):
    yield
    return previous or [1]


def deferring():
    workspace, queue, announced = Workspace(), [], []
    workspace.background.defer = queue.append
    workspace.background.announce = lambda: announced.append(workspace.revision)
    return workspace, queue, announced


def test_the_command_line_reads_on_the_spot_and_once():
    background = Workspace().background
    assert [background.latest("key", counting) for _ in range(2)] == [[1], [1]]


def test_the_server_gets_the_last_result_until_the_next_is_announced():
    workspace, queue, announced = deferring()
    assert workspace.background.latest("key", counting) is None
    assert workspace.background.latest("key", counting) is None
    run_to_end(queue.pop())
    assert not queue
    assert announced == [1]
    workspace.files.layout_changed()
    assert workspace.background.latest("key", counting) == [1]
    run_to_end(queue.pop())
    assert workspace.background.latest("key", counting) == [2]


def test_a_change_during_a_reading_repeats_it():
    workspace, queue, _ = deferring()
    workspace.background.latest("key", counting)
    next(queue[0])
    workspace.files.layout_changed()
    run_to_end(queue.pop())
    assert workspace.background.latest("key", counting) == [2]


def test_a_request_can_wait_and_an_unchanged_result_is_not_announced():
    workspace, _, announced = deferring()
    assert run_to_end(workspace.background.current("key", unchanging)) == [1]
    workspace.files.layout_changed()
    assert run_to_end(workspace.background.current("key", unchanging)) == [1]
    assert len(announced) == 1
