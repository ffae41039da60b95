"""Clients that are early, late, silent, stalled or not ZeroMQ at all."""

import contextlib
import socket
import struct

import psutil
import pytest
import zmq

from frontend import GRAMMAR, PATIENCE, SLOW, wait_until

CHANNELS = ["shell", "control", "iopub", "stdin", "hb"]
GREETING = (b"\xff" + bytes(8) + b"\x7f\x03\x00NULL").ljust(64, b"\0")
MEGABYTE = 1 << 20


def command(body):
    return b"\x04" + bytes([len(body)]) + body


def ready(kind):
    return GREETING + command(b"\x05READY\x0bSocket-Type" + struct.pack(">I", len(kind)) + kind)


def plain_connection(kernel, channel):
    return socket.create_connection((kernel.manager.ip, getattr(kernel.manager, f"{channel}_port")), PATIENCE)


def resident(kernel):
    return psutil.Process(kernel.process.pid).memory_info().rss


def test_a_client_that_executes_at_once_sees_its_output(kernel):
    kernel.assert_serves()
    for _ in range(10):
        with kernel.another() as newcomer:
            newcomer.assert_serves()


def test_a_subscription_that_trails_the_reply_gets_the_output(kernel, connect):
    kernel.client.stop_channels()
    session, shell = kernel.client.session, connect("shell", zmq.DEALER)
    kernel.manager.restart_kernel()  # so that there has never been a subscriber
    session.send(shell, "execute_request", {"code": GRAMMAR})
    session.recv(shell, mode=0)
    iopub = connect("iopub", zmq.SUB, subscribe=b"")
    kinds = [session.recv(iopub, mode=0)[1]["msg_type"] for _ in range(5)]
    assert kinds == ["status", "status", "execute_input", "display_data", "status"]


def test_a_subscriber_that_stops_reading_is_dropped(kernel, connect):
    stalled = connect("iopub", zmq.SUB, subscribe=b"", rcvhwm=1, rcvbuf=4096)
    wait_until(lambda: kernel.ask("kernel_info_request") and stalled.poll(0))  # until it has subscribed
    code = "// " + "a" * MEGABYTE  # comes back in execute_input
    for _ in range(200):
        assert kernel.execute(code, store_history=False).kinds == ["busy", "execute_input", "idle"]
    assert "stopped reading" in kernel.log.read_text()
    assert resident(kernel) < 150 * MEGABYTE


def test_silent_connections_lock_nobody_out(kernel):
    kernel.assert_serves()
    with contextlib.ExitStack() as stack:
        for channel in CHANNELS * 10:
            stack.enter_context(plain_connection(kernel, channel))
        with kernel.another() as newcomer:
            newcomer.assert_serves()
            assert newcomer.ask("kernel_info_request", "control").reply["status"] == "ok"


STRAY = {
    "http": lambda _: b"GET / HTTP/1.1\r\n" * 10,
    "huge handshake": lambda _: GREETING + b"\x06" + struct.pack(">Q", 1 << 40),
    "truncated metadata": lambda _: GREETING + command(b"\x05READY\x01a"),
    "unknown socket type": lambda _: ready(b"WHAT"),
    "huge frame": lambda kind: ready(kind) + b"\x02" + struct.pack(">Q", 1 << 40),
    "endless frames": lambda kind: ready(kind) + b"\x01\x00" * 1000,
    "empty command": lambda kind: ready(kind) + command(b""),
}


@pytest.mark.parametrize("case", STRAY)
def test_stray_bytes_cost_only_their_connection(kernel, case):
    kernel.assert_serves()
    for channel in CHANNELS:
        with plain_connection(kernel, channel) as stray, contextlib.suppress(ConnectionResetError):
            stray.sendall(STRAY[case](b"SUB" if channel == "iopub" else b"DEALER"))
            while stray.recv(4096):  # until the kernel hangs up
                pass
    kernel.assert_serves()


def test_a_claimed_length_takes_no_memory(kernel):
    kernel.assert_serves()
    process = psutil.Process(kernel.process.pid)
    before = process.memory_info().vms
    with contextlib.ExitStack() as stack:
        for _ in range(100):
            stray = stack.enter_context(plain_connection(kernel, "shell"))
            stray.sendall(ready(b"DEALER") + b"\x02" + struct.pack(">Q", 30 * MEGABYTE))
            assert stray.recv(1)
        kernel.assert_serves()
        assert process.memory_info().vms - before < 500 * MEGABYTE


@pytest.mark.parametrize("old_one_closes", [True, False])
def test_a_client_that_reconnects_during_a_cell_gets_the_reply(kernel, connect, old_one_closes):
    session, old = kernel.client.session, connect("shell", zmq.DEALER, identity=b"page")
    request = session.send(old, "execute_request", {"code": SLOW})["header"]["msg_id"]
    kernel.published(request, until=lambda m: m["msg_type"] == "display_data")
    if old_one_closes:
        old.close(linger=0)
    new = connect("shell", zmq.DEALER, identity=b"page")
    new.send(b"marker")  # logged once the kernel has this connection
    wait_until(lambda: "no delimiter" in kernel.log.read_text())
    kernel.manager.interrupt_kernel()
    assert session.recv(new, mode=0)[1]["parent_header"]["msg_id"] == request
    session.send(new, "execute_request", {"code": GRAMMAR})
    assert session.recv(new, mode=0)[1]["content"]["status"] == "ok"


def test_zmtp_pings_are_answered(kernel):
    kernel.assert_serves()
    with plain_connection(kernel, "shell") as connection:
        connection.sendall(ready(b"DEALER") + command(b"\x04PING\0\0"))
        received = b""
        while b"PONG" not in received:
            chunk = connection.recv(4096)
            assert chunk
            received += chunk
