"""`dekomp inflect`: all forms of a word."""

from __future__ import annotations

from pathlib import Path

import click

from ...analysis.analyzer import Analyzer
from ...errors import DekompError
from .. import files, options, running, terminal


@click.command()
@click.argument("word")
@click.option("--pos", metavar="UPOS", help="Only this part of speech: NOUN, VERB, ADJ and so on.")
@options.user_lexicon
def inflect(word: str, pos: str | None, user_lexicon: Path | None) -> None:
    """Print all forms of a word as a table.

    WORD is a lemma or any of its forms. With --pos, an unknown word inflects by its ending.

    \b
      dekomp inflect helfen
      dekomp inflect --pos VERB blorpen
    """
    analyzer = Analyzer.load(user_lexicon=user_lexicon)
    word, pos = running.decodable(word).strip(), pos and pos.upper()
    lexemes = [
        (analysis.lemma, analysis.pos)
        for analysis in analyzer.analyze(word)
        if analysis.source != "unknown" and (analysis.pos == pos or not pos)
    ]
    lexemes = [lexeme for lexeme in lexemes if lexeme[0] == word] or lexemes
    tables = [
        terminal.paradigm_table(*lexeme, forms)
        for lexeme in dict.fromkeys(lexemes or ([(word, pos)] if pos else []))
        if (forms := analyzer.paradigm(*lexeme))
    ]
    if not tables:
        hint = f" as {pos}." if pos else ". Name its part of speech with --pos."
        raise DekompError(f"'{word}' has no known forms{hint}")
    files.write_standard_output("\n".join(tables))
