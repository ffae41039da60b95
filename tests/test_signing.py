"""Connection files, signatures and malformed messages."""

import json
import subprocess
from pathlib import Path

import pytest
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

from frontend import GRAMMAR, PATIENCE, running_kernel


@pytest.mark.parametrize(
    "session",
    [{"signature_scheme": "hmac-sha512"}, {"signature_scheme": "hmac-md5"}, {"key": b""}],
    ids=["sha512", "md5", "unsigned"],
)
def test_schemes(tmp_path, session):
    with running_kernel(tmp_path, session=session) as kernel:
        written = json.loads(Path(kernel.manager.connection_file).read_text())
        assert all(written[name] == (value or "") for name, value in session.items())
        kernel.assert_serves()


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"curve_publickey": "a" * 40, "curve_secretkey": "b" * 40}, "CurveZMQ"),
        ({"signature_scheme": "hmac-rot13"}, "hmac-rot13"),
        ({"transport": "udp"}, "udp"),
        ({"hb_port": 0}, "hb_port"),
        ({"shell_port": "x"}, "not a connection file"),
    ],
)
def test_an_unusable_connection_file_is_refused_by_name(program, tmp_path, change, named):
    file, info = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1", key=b"key")
    Path(file).write_text(json.dumps(info | change))
    done = subprocess.run([program, "kernel", file], capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 1
    assert named in done.stderr


def frames(session):
    return session.serialize(session.msg("execute_request", {"code": GRAMMAR}))


def signed(session, *parts):
    return [b"<IDS|MSG>", session.sign(parts), *parts]


UNSOUND = {
    "wrong key": (lambda _: frames(Session(key=b"wrong")), "bad signature"),
    "unsigned": (lambda _: frames(Session(key=b"")), "bad signature"),
    "altered": (lambda s: [*frames(s)[:-1], b'{"code": "G"}'], "bad signature"),
    "no delimiter": (lambda s: frames(s)[1:], "no delimiter"),
    "cut short": (lambda s: frames(s)[:-1], "too few frames"),
    "not JSON": (lambda s: signed(s, *frames(s)[2:5], b"{"), "content is not a JSON object"),
    "no type": (lambda s: signed(s, b"{}", b"{}", b"{}", b"{}"), "no msg_type"),
}


@pytest.mark.parametrize("case", UNSOUND)
def test_an_unsound_message_is_dropped_and_logged(kernel, connect, case):
    make, reason = UNSOUND[case]
    session, shell = kernel.client.session, connect("shell", zmq.DEALER)
    shell.send_multipart(make(session))
    shell.send_multipart(frames(session))
    assert session.recv(shell, mode=0)[1]["content"]["execution_count"] == 1
    assert reason in kernel.log.read_text()


def test_a_replayed_message_runs_once(kernel, connect):
    session, shell = kernel.client.session, connect("shell", zmq.DEALER)
    message = frames(session)
    shell.send_multipart(message)
    shell.send_multipart(message)
    session.send(shell, "kernel_info_request", {})
    assert [session.recv(shell, mode=0)[1]["msg_type"] for _ in range(2)] == ["execute_reply", "kernel_info_reply"]
    assert "replayed" in kernel.log.read_text()
