"""Runs the examples of one Markdown page in the current directory: python examples.py PAGE

- A `python` block is executed, in one namespace for the page. Where an expression or a `print`
  has a Python literal as its comment, on the same or the next line, that must be its value.
- In a `console` block, each `$ ` line is run by bash, with any `> ` lines after it. Output that is
  shown must match, with `...` for any text. A command may fail only if it shows an `Error`.
- A block of any language with `title="NAME"` is saved as that file instead.
"""

import ast
import doctest
import re
import subprocess
import sys
import textwrap
from pathlib import Path

BLOCK = re.compile(r"^( *)```(\w*)([^\n]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
TITLE = re.compile(r'title="([^"]+)"')
COMMAND = re.compile(r"^\$ (.*\n(?:>(?: .*)?\n)*)((?:(?!\$ ).*\n)*)", re.MULTILINE)


def run_page(page):
    text = page.read_text(encoding="utf-8")
    namespace = {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        language, body = block[2], textwrap.dedent(block[4])
        if title := TITLE.search(block[3]):
            Path(title[1]).write_text(body, encoding="utf-8")
        elif language == "python":
            # Padded, so that errors name the line of the page.
            run_python("\n" * text.count("\n", 0, block.start(4)) + body, page, namespace)
        elif language == "console":
            run_console(body)


def run_python(source, page, namespace):
    lines = source.split("\n")
    for statement in ast.parse(source, page).body:
        if shown := isinstance(statement, ast.Expr) and shown_value(statement, lines):
            expression = statement.value
            match expression:
                case ast.Call(func=ast.Name(id="print"), args=[argument]):
                    expression = argument
            value = eval(compile(ast.Expression(expression), page, "eval"), namespace)
            assert value == shown[0], f"line {statement.lineno} gives {value!r}, not {shown[0]!r}"
        else:
            exec(compile(ast.Module([statement], []), page, "exec"), namespace)


def shown_value(statement, lines):
    """A list of the literal in the statement's comment, or an empty one."""
    rest = lines[statement.end_lineno - 1].encode()[statement.end_col_offset :].decode().strip()
    comment = rest or lines[statement.end_lineno]
    if not comment.startswith("#") or "..." in comment:
        return []
    try:
        return [ast.literal_eval(comment[1:].strip())]
    except (ValueError, SyntaxError):
        return []


def run_console(session):
    assert session.startswith("$ "), f"a console block must start with a command:\n{session}"
    for typed, shown in COMMAND.findall(session):
        command = re.sub(r"\n> ?", "\n", typed)
        result = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        report = f"$ {command}ended with {result.returncode} and printed:\n{result.stdout}"
        assert result.returncode == 0 or "Error" in shown, report
        if shown.strip():
            checker = doctest.OutputChecker()
            assert checker.check_output(tidy(shown), tidy(result.stdout), doctest.ELLIPSIS), report


def tidy(output):
    return "\n".join(" ".join(line.split()) for line in output.strip().split("\n"))


if __name__ == "__main__":
    run_page(Path(sys.argv[1]))
