"""A whole class on one machine, and one kernel that is never restarted. With -s, each prints its figures."""

import itertools
import os
import statistics
import time
from contextlib import ExitStack, suppress

import psutil

import notebooks
from frontend import is_progress, running_kernel, wait_until

KERNELS = 100
CELLS = 20_000
WARM_UP = 4_000
BATCH = 100
MEGABYTE = 1 << 20
# The history and the signatures of past messages grow, up to their caps, by some 200 bytes a cell.
ALLOWED_GROWTH = 12 * MEGABYTE


def resident(kernel):
    """The memory of a kernel, with the child that lays out its diagrams."""
    process, total = psutil.Process(kernel.process.pid), 0
    for member in [process, *process.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            total += member.memory_info().rss
    return total


def submit(kernel, cells):
    return [kernel.send("execute_request", code=code, stop_on_error=False) for code in cells]


def patient_answer(kernel, request):
    """A kernel with a hundredth of the machine can be silent for long, and not have hung."""
    wait_until(kernel.client.shell_channel.msg_ready, patience=600)
    return kernel.answer(request)


def outcome(answer):
    """All that a cell sent, apart from progress, which depends on the speed of the machine."""
    messages = []
    for message in answer.published:
        if message["msg_type"] == "clear_output":
            messages = [m for m in messages if m[0] != "display_data"]
        elif not is_progress(message):
            messages.append((message["msg_type"], message["content"]))
    return answer.reply, messages


def test_a_hundred_kernels_each_run_a_lecture_and_lose_nothing(tmp_path):
    folder = notebooks.FOLDER / "lectures"
    lectures = [
        [cell.source for cell in notebooks.read(path).cells if cell.cell_type == "code"]
        for path in sorted(folder.glob("*.ipynb"))
    ]

    def start(name):
        """As on the first day of term: nobody has the compiled Graphviz in a cache yet."""
        home = tmp_path / name
        home.mkdir()
        return running_kernel(home, env=os.environ | {"XDG_CACHE_HOME": str(home / "cache")})

    expected = []
    for number, cells in enumerate(lectures):
        with start(f"alone-{number}") as kernel:
            expected.append([outcome(kernel.answer(request)) for request in submit(kernel, cells)])
    assert all(reply["status"] == "ok" for lecture in expected for reply, _ in lecture)

    with ExitStack() as stack:
        kernels = [stack.enter_context(start(f"student-{number}")) for number in range(KERNELS)]
        began = time.monotonic()
        requests = [submit(kernel, cells) for kernel, cells in zip(kernels, itertools.cycle(lectures))]
        messages = 0
        for kernel, sent, wanted in zip(kernels, requests, itertools.cycle(expected)):
            answers = [patient_answer(kernel, request) for request in sent]
            assert [outcome(answer) for answer in answers] == wanted, kernel.log.read_text()
            messages += sum(1 + len(answer.published) for answer in answers)
        seconds = time.monotonic() - began
        memory = statistics.mean(map(resident, kernels)) / MEGABYTE
    cells = sum(map(len, requests))
    print(f"\n{KERNELS} kernels: {cells} cells, {messages} messages, {seconds:.0f} s, {memory:.0f} MB resident each")


def varied_cells():
    """Endless cells, each with the status it must end in. New symbols keep coming, so no cache can hide."""
    for n in itertools.count():
        word = f'"a"^{n % 7 + 1} + "b"^{n % 7 + 1}'
        yield f"S → a S b | X_{{{n}}} | ε\nX_{{{n}}} → 't{n}' | X_{{{n}}} c", "ok"
        yield f"tree(G, {word})", "ok"
        yield f"derive(G, {word})", "ok"
        yield f"H = cnf(G)\nassert accepts(H, {word})", "ok"
        yield f"words(G, {n % 4 + 2})", "ok"
        yield f"table(k, count(G, k) for k in 1..{n % 5 + 1})", "ok"
        yield f"L = {{ a^i b^j | i = j + {n % 9} }}\ncount(L, 10)", "ok"
        yield f"accepts(Missing{n}, {word})", "error"
        yield f"assert accepts(G, {word} + {word}), " + f'"cell {n}"', "error"
        if n % 10 == 0:  # diagrams cost far more than the rest
            yield f"nfa N:\n  accept: p{n}\n  q0 -> q0: a, b\n  q0 -> p{n}: a", "ok"
            yield f"run(pda(G), {word})", "ok"
            yield "cnf?", "ok"


def test_twenty_thousand_cells_leave_memory_flat(kernel):
    cells, samples = varied_cells(), []
    began = time.monotonic()
    for _ in range(CELLS // BATCH):
        codes, statuses = zip(*itertools.islice(cells, BATCH), strict=True)
        for request, code, status in zip(submit(kernel, codes), codes, statuses, strict=True):
            reply = kernel.answer(request).reply
            assert reply["status"] == status, (code, reply)
        samples.append(resident(kernel))
    assert reply["execution_count"] == CELLS

    # Medians, because the collector makes single readings jump.
    warm = statistics.median(samples[WARM_UP // BATCH :][:20])
    end = statistics.median(samples[-20:])
    seconds = time.monotonic() - began
    print(f"\n{CELLS} cells in {seconds:.0f} s: {warm / MEGABYTE:.1f} MB when warm, {end / MEGABYTE:.1f} MB at the end")
    assert end - warm < ALLOWED_GROWTH, [round(sample / MEGABYTE) for sample in samples]
