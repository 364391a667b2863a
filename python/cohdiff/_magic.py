"""The %%cohdiff cell magic."""

from typing import TYPE_CHECKING

from cohdiff._errors import Error
from cohdiff._programs import Program

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell


def load_ipython_extension(shell: "InteractiveShell") -> None:
    """What `%load_ext cohdiff` calls."""
    from IPython.core.error import UsageError

    def cohdiff(line: str, cell: str) -> Program:
        """%%cohdiff [NAME] reads the cell as a Program, into the variable NAME or else `program`."""
        name = line.strip() or "program"
        if not name.isidentifier():
            raise UsageError(f"%%cohdiff takes the name of a variable, and got {name!r}")
        try:
            program = Program(cell, "<cell>")
        except Error as error:
            raise UsageError(str(error)) from None  # shown without a traceback
        shell.user_ns[name] = program
        return program

    shell.register_magic_function(cohdiff, "cell")
