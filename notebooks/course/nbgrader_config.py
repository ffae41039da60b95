"""nbgrader's settings for a course in gram. docs/homework.md explains them."""

import os
import secrets
from pathlib import Path

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "automata"
c.CourseDirectory.root = str(Path(__file__).resolve().parent)

c.ClearSolutions.code_stub = {"gram": "// YOUR ANSWER HERE\nunanswered()"}

# Only a backstop. The tests stop at a number of steps, which is the same on every machine.
c.Execute.timeout = 30

# A cell tagged skip-execution is not run, and a test that is not run earns its marks. So no tag may mean that.
c.Execute.skip_cells_with_tag = secrets.token_hex()

# The kernels that nbgrader starts inherit this, and refuse load and export.
os.environ["GRAMKERNEL_FILES"] = "off"
