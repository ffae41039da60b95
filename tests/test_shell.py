"""The requests of the shell channel."""

import pytest

from frontend import GRAMMAR, is_progress

BROKEN = "reduse(G)"


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_kernel_info(kernel, channel):
    answer = kernel.ask("kernel_info_request", channel)
    assert answer.kinds == ["busy", "idle"]
    assert answer.reply["language_info"]["name"] == "gram"
    assert answer.reply["protocol_version"] == "5.4"  # 5.5 would need iopub_welcome


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_an_unknown_request_is_bracketed(kernel, channel):
    published = kernel.published(kernel.send("no_such_request", channel))
    assert [m["content"]["execution_state"] for m in published] == ["busy", "idle"]
    kernel.assert_serves()


def test_displays_come_in_order_with_plain_text(kernel):
    answer = kernel.execute(GRAMMAR + '\ncount_trees(G, "ab")\nassert accepts(G, "ab")')
    assert answer.kinds == ["busy", "execute_input", "display_data", "display_data", "idle"]
    grammar, count = (c["data"] for c in answer.contents("display_data"))
    assert "→" in grammar["text/plain"]
    assert "text/html" in grammar
    assert "1" in count["text/plain"]


def test_silent_cells_take_effect_unseen(kernel):
    answer = kernel.execute(GRAMMAR, silent=True)
    assert (answer.kinds, answer.reply["execution_count"]) == (["busy", "idle"], 0)
    assert kernel.execute("G").reply["status"] == "ok"


def test_only_stored_cells_are_counted_and_remembered(kernel):
    cells = [(GRAMMAR, True), ("G", False), (BROKEN, True)]
    assert [kernel.execute(code, store_history=store).reply["execution_count"] for code, store in cells] == [1, 1, 2]
    history = kernel.ask("history_request", hist_access_type="tail", n=10).reply["history"]
    assert history == [[1, 1, GRAMMAR], [1, 2, BROKEN]]


def test_history_by_range_and_search(kernel):
    for code in [GRAMMAR, "size(G)", "size(G)"]:
        kernel.execute(code)
    in_range = kernel.ask("history_request", hist_access_type="range", session=0, start=1, stop=2, output=True)
    assert in_range.reply["history"] == [[1, 1, [GRAMMAR, None]]]
    found = kernel.ask("history_request", hist_access_type="search", pattern="size*", unique=True)
    assert found.reply["history"] == [[1, 3, "size(G)"]]


def test_user_expressions(kernel):
    answer = kernel.execute(GRAMMAR, user_expressions={"good": "G", "bad": BROKEN})
    results = answer.reply["user_expressions"]
    assert (answer.reply["status"], results["good"]["status"], results["bad"]["status"]) == ("ok", "ok", "error")
    assert "→" in results["good"]["data"]["text/plain"]
    assert answer.kinds.count("display_data") == 1


def test_an_error_is_published_and_in_the_reply(kernel):
    answer = kernel.execute(f"{GRAMMAR}\n{BROKEN}")
    (error,) = answer.contents("error")
    assert answer.reply == error | {"status": "error", "execution_count": 1}
    assert "reduce" in error["evalue"]
    assert any("^" in line for line in error["traceback"])


@pytest.mark.parametrize(("stop", "status", "count"), [(True, "aborted", 1), (False, "ok", 2)])
def test_stop_on_error(kernel, stop, status, count):
    failing = kernel.start_slow_cell(stop_on_error=stop)
    queued = kernel.send("execute_request", code=GRAMMAR)
    other = kernel.send("kernel_info_request")
    # Progress comes a second later, long after the queue has filled.
    kernel.published(failing, until=is_progress)
    kernel.manager.interrupt_kernel()
    assert kernel.reply(failing)["status"] == "error"
    answer = kernel.answer(queued)
    assert (answer.reply["status"], answer.reply["execution_count"]) == (status, count)
    assert (answer.kinds == ["busy", "idle"]) == stop
    assert kernel.reply(other)["status"] == "ok"


def test_a_cell_sent_after_an_error_reply_runs(kernel):
    for _ in range(5):
        assert kernel.reply(kernel.send("execute_request", code=BROKEN))["status"] == "error"


def test_cursors_count_code_points(kernel):
    before = f"// 𝜀 ε →\n{GRAMMAR}\n"
    reply = kernel.ask("complete_request", code=before + "remove_n\nG", cursor_pos=len(before) + 8).reply
    assert (reply["cursor_start"], reply["cursor_end"]) == (len(before), len(before) + 8)
    assert "remove_null" in reply["matches"]
    reply = kernel.ask("inspect_request", code=before + "nullable(G)", cursor_pos=len(before) + 2).reply
    assert "nullable" in reply["data"]["text/plain"]


@pytest.mark.parametrize(("name", "symbol"), [(r"\eps", "ε"), (r"\to", "→"), (r"\delta", "δ")])
def test_symbols_complete(kernel, name, symbol):
    reply = kernel.ask("complete_request", code=f"ε {name}", cursor_pos=2 + len(name)).reply
    assert (reply["matches"], reply["cursor_start"]) == ([symbol], 2)


@pytest.mark.parametrize("cursor", [-5, 1000])
def test_a_cursor_outside_the_code(kernel, cursor):
    assert kernel.ask("complete_request", code="zzz", cursor_pos=cursor).reply["status"] == "ok"
    reply = kernel.ask("inspect_request", code="zzz", cursor_pos=cursor).reply
    assert (reply["found"], reply["data"]) == (False, {})


def test_there_are_no_comms(kernel):
    assert kernel.ask("comm_info_request").reply == {"status": "ok", "comms": {}}
    published = kernel.published(kernel.send("comm_open", comm_id="c", target_name="t", data={}))
    assert (published[1]["msg_type"], published[1]["content"]["comm_id"]) == ("comm_close", "c")


def test_a_field_of_the_wrong_type_is_an_error_reply(kernel):
    reply = kernel.execute(7).reply
    assert (reply["ename"], reply["execution_count"]) == ("BadRequest", 0)


def test_a_cell_over_the_limit_is_an_error_not_a_hang(kernel):
    assert kernel.execute("// " + "a" * 5_000_000).reply["status"] == "error"
