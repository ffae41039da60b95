"""Interrupts, progress, and the ways in which a kernel ends."""

import os
import signal
import subprocess
import sys

import pytest
import zmq
from jupyter_client.connect import write_connection_file

from frontend import GRAMMAR, PATIENCE, is_progress, running_kernel


def test_the_kernelspec_asks_for_interrupt_messages(kernel):
    assert kernel.manager.kernel_spec.interrupt_mode == "message"


@pytest.mark.parametrize("by", ["message", "signal"])
def test_an_interrupt_ends_the_cell_and_keeps_the_session(kernel, by):
    kernel.execute("grammar Kept:\n  S → kS | k")
    request = kernel.start_slow_cell()
    if by == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert "interrupt" in kernel.reply(request)["ename"].lower()
    assert kernel.execute('assert accepts(Kept, "kk")\nassert accepts(G, "aaa")').reply["status"] == "ok"


def test_an_interrupt_between_cells_does_nothing(kernel):
    assert kernel.ask("interrupt_request", "control").reply == {"status": "ok"}
    kernel.assert_serves()


def test_control_and_heartbeat_answer_during_a_cell(kernel, connect):
    request = kernel.start_slow_cell()
    heartbeat = connect("hb", zmq.REQ)
    heartbeat.send(b"ping")
    assert heartbeat.recv() == b"ping"
    assert kernel.ask("kernel_info_request", "control").reply["status"] == "ok"
    kernel.manager.interrupt_kernel()
    assert "interrupt" in kernel.reply(request)["ename"].lower()  # so it was still running


def test_progress_is_updated_in_place_and_then_erased(kernel):
    request = kernel.start_slow_cell()
    first, second = (kernel.published(request, until=is_progress)[-1] for _ in range(2))
    assert (first["msg_type"], second["msg_type"]) == ("display_data", "update_display_data")
    assert first["content"]["transient"] == second["content"]["transient"]
    kernel.manager.interrupt_kernel()
    answer = kernel.answer(request)
    assert answer.kinds[-4:] == ["clear_output", "display_data", "error", "idle"]
    assert "→" in answer.contents("display_data")[-1]["data"]["text/plain"]


@pytest.mark.parametrize("channel", ["control", "shell"])
def test_shutdown_delivers_its_reply_and_idle(kernel, channel):
    kernel.assert_serves()
    answer = kernel.ask("shutdown_request", channel, restart=True)
    assert answer.reply == {"status": "ok", "restart": True}
    assert answer.kinds == ["busy", "shutdown_reply", "idle"]
    assert kernel.process.wait(PATIENCE) == 0


def test_shutdown_during_a_cell_delivers_the_cells_end(kernel):
    request = kernel.start_slow_cell()
    kernel.send("shutdown_request", "control", restart=False)
    assert kernel.process.wait(PATIENCE) == 0
    assert kernel.answer(request).kinds[-2:] == ["error", "idle"]


def test_shutdown_delivers_output_that_is_still_queued(kernel):
    kernel.assert_serves()
    code = "// " + "a" * 3_000_000
    request = kernel.send("execute_request", code=code)
    kernel.send("shutdown_request", restart=False)
    assert kernel.process.wait(PATIENCE) == 0
    assert kernel.answer(request).contents("execute_input")[0]["code"] == code


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
@pytest.mark.parametrize("killed", [False, True])
def test_restart_starts_afresh(tmp_path_factory, transport, killed):
    folder = tmp_path_factory.mktemp("k")  # a socket's path must be short
    address = {"ip": str(folder / "k")} if transport == "ipc" else {}
    with running_kernel(folder, transport=transport, **address) as kernel:
        kernel.execute(GRAMMAR)
        kernel.manager.restart_kernel(now=killed)
        with kernel.another() as after:
            reply = after.execute("G").reply
    assert (reply["status"], reply["execution_count"]) == ("error", 1)


def test_sigterm_is_a_clean_exit(kernel):
    kernel.start_slow_cell()
    kernel.process.terminate()
    assert kernel.process.wait(PATIENCE) == 0


@pytest.mark.parametrize("direct", [True, False])
def test_the_kernel_exits_with_its_front_end(program, tmp_path, direct):
    file, info = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1")
    command = [program, "kernel", file]
    launch = "subprocess.Popen(sys.argv[1:], env=os.environ | {'JPY_PARENT_PID': str(os.getpid())})" if direct else ""
    script = f"import os, subprocess, sys\n{launch}\nsys.stdin.read()"
    parent = subprocess.Popen([sys.executable, "-c", script, *command], stdin=subprocess.PIPE, stderr=subprocess.PIPE)
    env = os.environ | {"JPY_PARENT_PID": str(parent.pid)}
    writer = parent if direct else subprocess.Popen(command, env=env, stderr=subprocess.PIPE)
    with zmq.Context() as context, context.socket(zmq.REQ) as heartbeat:
        heartbeat.linger, heartbeat.rcvtimeo = 0, PATIENCE * 1000
        heartbeat.connect(f"tcp://127.0.0.1:{info['hb_port']}")
        heartbeat.send(b"ping")
        assert heartbeat.recv() == b"ping"
    _, parent_log = parent.communicate(timeout=PATIENCE)
    log = parent_log if writer is parent else writer.communicate(timeout=PATIENCE)[1]
    assert b"the front end has gone" in log  # and the pipe has closed, so the kernel has exited
