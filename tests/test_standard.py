"""Jupyter's own test suite for kernels. It skips what we never send: streams, pagers and execute_result."""

import jupyter_kernel_test

from frontend import GRAMMAR


class TestStandard(jupyter_kernel_test.KernelTests):
    kernel_name = "gram"
    language_name = "gram"
    file_extension = ".gram"

    completion_samples = ({"text": "remove_nu", "matches": {"remove_null"}}, {"text": r"S \to", "matches": {"→"}})
    complete_code_samples = ("nullable(G)", GRAMMAR + "\n\n")
    incomplete_code_samples = ("grammar H:", "tree(G,")
    invalid_code_samples = ("tree(G))",)
    code_generate_error = "reduse(G)"
    code_display_data = ({"code": GRAMMAR, "mime": "text/plain"}, {"code": 'tree(G, "ab")', "mime": "text/html"})
    code_inspect_sample = "nullable"
