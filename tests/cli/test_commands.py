import json
import os
import signal
import subprocess
import sys

import conllu
import pytest
from click.testing import CliRunner

from spacy_dekomp.cli import files, main, reading, workers

COMMAND = [sys.executable, "-m", "spacy_dekomp"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    handler = signal.getsignal(signal.SIGTERM)
    yield tmp_path
    signal.signal(signal.SIGTERM, handler)


def dekomp(*arguments, input=None):
    result = CliRunner().invoke(main, arguments, input=input, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def failure(*arguments, input=None):
    result = CliRunner().invoke(main, arguments, input=input, catch_exceptions=False)
    assert result.exit_code != 0
    return result.output


def test_split_prints_word_tab_parts():
    assert dekomp("split", "Holzwürmer", "Haus") == "Holzwürmer\tHolz+Wurm\nHaus\tHaus\n"
    assert dekomp("split", "--split", "head", "Kinderbuchverlage").endswith("\tKinderbuch+Verlag\n")


def test_split_reads_standard_input():
    words = "Haustür \r\n\r\nHaus".encode("utf-16")
    assert dekomp("split", input=words) == "Haustür\tHaus+Tür\nHaus\tHaus\n"


@pytest.mark.parametrize("command", ["split", "analyze", "inflect", "export"])
def test_word_commands_do_without_spacy(command, folder):
    (folder / "Haus").write_text("Haus")
    result = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], command, "Haus"],
        capture_output=True,
        check=True,
    )
    modules = {line.split()[-1] for line in result.stderr.decode().splitlines()}
    assert "click" in modules
    assert not modules & {"spacy", "numpy"}


def test_output_is_utf8_whatever_the_locale():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    output = subprocess.check_output([*COMMAND, "split"], input=b"Haust\xfcr", env=environment)
    assert output.decode() == "Haustür\tHaus+Tür\n"


def test_analyze_draws_the_tree():
    output = dekomp("analyze", "Kinderbuchverlags")
    assert output.startswith("Kinderbuchverlags: Kinderbuchverlag, NOUN")
    assert "Case=Gen|Gender=Masc|Number=Sing" in output
    assert "  ├─ Kinderbuch N\n  │  ├─ Kind N\n  │  └─ Buch N\n  └─ Verlag N" in output


def test_inflect_takes_any_form_and_orders_the_rows():
    rows = [line.split() for line in dekomp("inflect", "half").splitlines()]
    assert rows[0] == ["helfen,", "VERB", "Singular", "Plural"]
    assert rows[2] == ["Inf", "helfen"]
    assert ["Fin", "Ind", "Pres", "2", "hilfst", "helft"] in rows
    assert rows[-1] == ["Part", "Past", "geholfen"]


def test_inflect_guesses_with_a_part_of_speech():
    assert "blorpte" in dekomp("inflect", "--pos", "verb", "blorpen")


def test_every_command_takes_the_user_lexicon(folder):
    rows = "word,class,plural,parts\nBlorp,masculine,Blorpe,\nStaubecken,,,Staub+Ecke\n"
    (folder / "words.csv").write_text(rows)
    assert dekomp("split", "-u", "words.csv", "Staubecken") == "Staubecken\tStaub+Ecke\n"
    assert "Blorp, NOUN (user)" in dekomp("analyze", "-u", "words.csv", "Blorpen")
    assert "Blorpen" in dekomp("inflect", "-u", "words.csv", "Blorp")
    assert dekomp("text", "-u", "words.csv", input="Holzblorpe") == "Holz Blorp\n"
    assert "blorp, holz" in dekomp("export", "-u", "words.csv", input="Holzblorpe")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["inflect", "--pos", "NOMEN", "Haus"], "'NOMEN' is no UPOS tag"),
        (["inflect", "%%%"], "--pos"),
        (["split", "Haust\udcfcr"], "encoding of this terminal"),
        (["split", "-u", "bad.csv", "Haus"], "bad.csv"),
        (["text", "-u", "bad.csv"], "bad.csv"),
        (["text", "missing.txt"], "missing.txt"),
        (["export", "--encoding", "base64"], "no text encoding"),
        (["export", "-o", "missing/rules.txt"], "Cannot write missing"),
        (["export", "bad.csv", "-o", "./bad.csv"], "also an input"),
    ],
)
def test_bad_input_gets_a_message(arguments, cause, folder):
    (folder / "bad.csv").write_text("word,class,plural,parts\nBlorp,nonsense,,\n")
    assert cause in failure(*arguments)


def test_text_changes_only_compounds():
    text = "Die  Holzwürmer\tkamen (zur Haustür).\n\n"
    assert dekomp("text", input=text) == "Die  Holz Wurm\tkamen (zur Haus Tür).\n\n"
    assert dekomp("text", "--split", "head", input="Kinderbuchverlage") == "Kinderbuch Verlag\n"


def test_text_puts_a_mark_at_each_cut():
    assert dekomp("text", "-m", "|", input="Die  Holzwürmer!") == "Die  Holz|würmer!\n"
    assert dekomp("text", "-m", r"\u00ad", input="Holzwurm") == "Holz\u00adwurm\n"
    assert "-f conllu" in failure("text", "-m", "|", "-f", "conllu")


def test_jsonl_has_a_record_for_each_line():
    lines = ['Die "Holzwürmer"\u2028\\', ""]
    output = dekomp("text", "-f", "jsonl", input="\n".join(lines) + "\n")
    first, second = map(json.loads, output.splitlines())
    assert [first["text"], second["text"]] == lines
    assert first["tokens"][2] == {
        "text": "Holzwürmer",
        "start": 5,
        "lemma": "Holzwurm",
        "full_lemma": "Holzwurm",
        "pos": "NOUN",
        "parts": ["Holz", "Wurm"],
        "spans": [[0, 4], [4, 10]],
    }
    assert "wurm" in first["search_terms"]


def test_conllu_is_read_by_a_parser():
    text = "Wir  helfen\tden Holzwürmern. Er kam gestern an!\n \n# a|b\n"
    sentences = conllu.parse(dekomp("text", "-f", "conllu", input=text))
    assert [sentence.metadata for sentence in sentences] == [
        {"sent_id": "1", "text": "Wir helfen den Holzwürmern."},
        {"sent_id": "2", "text": "Er kam gestern an!"},
        {"sent_id": "3", "text": "# a|b"},
    ]
    worms = sentences[0][3]
    assert (worms["id"], worms["lemma"], worms["upos"]) == (4, "Holzwurm", "NOUN")
    assert worms["feats"] == {"Case": "Dat", "Gender": "Masc", "Number": "Plur"}
    assert worms["misc"] == {"Parts": "Holz+Wurm", "SpaceAfter": "No"}
    assert sentences[1][1]["misc"] == {"FullLemma": "ankommen"}
    assert "Person" not in sentences[1][1]["feats"]


@pytest.mark.parametrize("command", [["text", "-f", "conllu"], ["export"]])
def test_several_processes_give_the_same_output(command, folder, monkeypatch):
    monkeypatch.setattr(reading, "BLOCK_BYTES", 64)
    (folder / "words.csv").write_text("word,class,plural,parts\nBlorp,masculine,Blorpe,\n")
    (folder / "in.txt").write_text("".join(f"{n} Holzblorpe im Kinderbuch.\n" for n in range(99)))
    arguments = [*command, "-u", "words.csv", "in.txt"]
    assert dekomp(*arguments, "-j", "2") == dekomp(*arguments) != ""


def test_workers_read_only_a_little_ahead():
    batches = iter([["a"]] * 1000)
    results = workers.run(len, batches, 2)
    assert next(results) == 1
    results.close()
    assert len(list(batches)) > 990


@pytest.mark.parametrize("command", ["text", "export"])
def test_a_failed_run_keeps_the_old_output(command, folder):
    (folder / "good.txt").write_text("Kinderbuch\n")
    (folder / "bad.txt").write_bytes(b"Haus\0")
    (folder / "out.txt").write_text("old")
    assert "bad.txt" in failure(command, "good.txt", "bad.txt", "-o", "out.txt")
    assert (folder / "out.txt").read_text() == "old"
    assert sorted(os.listdir(folder)) == ["bad.txt", "good.txt", "out.txt"]


@posix_only
def test_output_keeps_a_link_and_its_permissions(folder):
    (folder / "real.txt").touch(0o600)
    (folder / "link.txt").symlink_to("real.txt")
    dekomp("text", "-o", "link.txt", input="Kinderbuch")
    assert (folder / "real.txt").read_text() == "Kind Buch\n"
    assert (folder / "real.txt").stat().st_mode & 0o777 == 0o600


@posix_only
def test_output_to_a_descriptor_keeps_what_its_file_holds(folder):
    (folder / "log.txt").write_text("old\n")
    with (folder / "log.txt").open("a") as log:
        dekomp("text", "-o", f"/dev/fd/{log.fileno()}", input="Kinderbuch")
    assert (folder / "log.txt").read_text() == "old\nKind Buch\n"


@posix_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_file(number, folder):
    with subprocess.Popen(
        [*COMMAND, "export", "-o", "out.txt"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background would pass on that it ignores SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        # More than a pipe holds, so the command is at work when this returns.
        process.stdin.write(b"Kinderbuch\n" * 100_000)
        assert len(os.listdir(folder)) == 1
        process.send_signal(number)
        _, errors = process.communicate()
    assert process.returncode != 0
    assert b"Traceback" not in errors
    assert os.listdir(folder) == []


@posix_only
@pytest.mark.parametrize("command", ["split", "text"])
def test_lines_are_answered_as_they_come_and_a_closed_pipe_is_quiet(command):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, command], bufsize=0, **pipes) as process:
        process.stdin.write(b"Kinderbuch\n")
        assert process.stdout.readline().endswith(b"Buch\n")
        process.stdout.close()
        process.stdin.write(b"Kinderbuch\n")
        assert process.stderr.read() == b""


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(terminal, folder, monkeypatch, capsys):
    monkeypatch.setattr(files, "SECONDS_BEFORE_PROGRESS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    (folder / "in.txt").write_text("Kinderbuch\n")
    main(["export", "in.txt", "-o", "out.txt"], standalone_mode=False)
    assert ("100%" in capsys.readouterr().err) == terminal
