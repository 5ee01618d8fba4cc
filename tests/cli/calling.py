"""Runs the command in this process."""

from click.testing import CliRunner

from spacy_dekomp.cli import main


def run(*arguments, input=None):
    return CliRunner().invoke(main, arguments, input=input, catch_exceptions=False)


def dekomp(*arguments, input=None):
    result = run(*arguments, input=input)
    assert result.exit_code == 0, result.output
    return result.stdout_bytes.decode()


def failure(*arguments, input=None):
    result = run(*arguments, input=input)
    assert result.exit_code != 0
    return result.output
