"""The tool-info module by which BenchExec runs ehcsolve. docs/runner.md says how to use it."""

from __future__ import annotations

from collections.abc import Iterable

from benchexec.result import RESULT_ERROR, RESULT_FALSE_PROP, RESULT_TRUE_PROP, RESULT_UNKNOWN
from benchexec.tools.template import BaseTool2

# BenchExec's `true` says that the program is safe, which for Horn clauses is `sat`.
_RESULTS = {"sat": RESULT_TRUE_PROP, "unsat": RESULT_FALSE_PROP, "unknown": RESULT_UNKNOWN}
_STATUSES_OF_A_VERDICT = (0, 1)

# Below BenchExec's limit, so that ehcsolve drops one worker before the whole run is killed.
_SHARE_OF_MEMORY = 0.9


class Tool(BaseTool2):
    """ehcsolve, a solver for constrained Horn clauses with existential quantifiers.

    With the option --stats, the columns `engine` and `seconds` are available.
    """

    def name(self) -> str:
        return "ehcsolve"

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return str(tool_locator.find_executable("ehcsolve"))

    def version(self, executable: str) -> str:
        return str(self._version_from_tool(executable, line_prefix="ehcsolve"))

    def cmdline(
        self,
        executable: str,
        options: list[str],
        task: BaseTool2.Task,
        rlimits: BaseTool2.ResourceLimits,
    ) -> list[str]:
        """Passes on the limits by which ehcsolve plans its work. A later option overrides them."""
        limits = [f"--jobs={rlimits.cpu_cores}"] if rlimits.cpu_cores else []
        if rlimits.memory:
            limits.append(f"--memory={int(rlimits.memory * _SHARE_OF_MEMORY / 2**20)}")
        return [executable, *limits, *options, "--", task.single_input_file]

    def determine_result(self, run: BaseTool2.Run) -> str:
        results = [_RESULTS[line] for line in run.output if line in _RESULTS]
        answered = results and run.exit_code.value in _STATUSES_OF_A_VERDICT
        return str(results[0] if answered else RESULT_ERROR)

    def get_value_from_output(self, output: Iterable[str], identifier: str) -> str | None:
        prefix = f"{identifier}: "
        return next((line[len(prefix) :] for line in output if line.startswith(prefix)), None)
