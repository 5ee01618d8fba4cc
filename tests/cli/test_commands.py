import json
import os
import signal
import sqlite3
import subprocess
import sys
import time

import conllu
import psutil
import pytest
import spacy

from spacy_dekomp.cli import files, main, reading, workers
from tests.cli.calling import dekomp, failure, run

COMMAND = [sys.executable, "-m", "spacy_dekomp"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def test_split_prints_word_tab_parts():
    assert dekomp("split", "Holzwürmer", "Haus") == "Holzwürmer\tHolz+Wurm\nHaus\tHaus\n"
    assert dekomp("split", "--split", "head", "Kinderbuchverlage").endswith("\tKinderbuch+Verlag\n")


def test_split_reads_standard_input():
    words = "Haustür \r\n\r\nHaus".encode("utf-16")
    assert dekomp("split", input=words) == "Haustür\tHaus+Tür\nHaus\tHaus\n"


def test_split_gives_json():
    assert json.loads(dekomp("split", "--json", "Holzwürmer")) == {
        "text": "Holzwürmer",
        "lemma": "Holzwurm",
        "pos": "NOUN",
        "parts": ["Holz", "Wurm"],
        "spans": [[0, 4], [4, 10]],
        "source": "lexicon",
    }


def test_split_can_answer_each_line_with_one_row():
    lines = "rote\tHaustür \r\n\r\n" + "Haus " * 30_000
    rows = dekomp("split", "--lines", input=lines).splitlines()
    assert rows[:2] == ["rote Haustür\trot Haus+Tür", "\t"] and len(rows) == 3
    first, empty = map(
        json.loads, dekomp("split", "--lines", "--json", "ein Holzwurm", "").splitlines()
    )
    assert (first["words"][1]["parts"], empty) == (["Holz", "Wurm"], {"text": "", "words": []})


def test_split_warns_of_a_file_as_its_only_word(folder):
    (folder / "words.txt").write_text("Haustür")
    assert "To read that file, put < before it" in run("split", "words.txt").stderr
    assert run("split", "Haustür").stderr == ""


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


def test_conllu_has_only_features_of_universal_dependencies():
    (sentence,) = conllu.parse(dekomp("text", "-f", "conllu", input="ohne anzurufen"))
    assert sentence[1]["feats"] == {"VerbForm": "Inf"}


def test_text_can_use_a_named_pipeline(folder):
    nlp = spacy.blank("de")
    tags = {"POS": "NOUN", "TAG": "NN", "MORPH": "Case=Acc"}
    nlp.add_pipe("attribute_ruler").add([[{"ORTH": "Kinderbuchverlag"}]], tags)
    nlp.to_disk(folder / "tagger")
    nlp.add_pipe("dekomp", config={"split": "head"})
    nlp.to_disk(folder / "head")
    word = "Kinderbuchverlag"
    ((token,),) = conllu.parse(dekomp("text", "-p", "tagger", "-f", "conllu", input=word))
    assert (token["xpos"], token["feats"]["Case"]) == ("NN", "Acc")
    assert token["misc"] == {"Parts": "Kind+Buch+Verlag"}
    assert dekomp("text", "-p", "head", input=word) == "Kinderbuch Verlag\n"
    assert dekomp("text", "-p", "head", "--split", "full", input=word) == "Kind Buch Verlag\n"
    (folder / "words.csv").write_text("Kinderbuchverlag")
    assert dekomp("text", "-p", "head", "-u", "words.csv", input=word) == word + "\n"
    assert "Cannot load the spaCy pipeline absent" in failure("text", "-p", "absent", input=word)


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


@pytest.mark.parametrize("redirected", ["stdin", "stdout"])
def test_an_input_that_the_shell_has_opened_is_not_overwritten(redirected, folder):
    (folder / "f").write_text("Kinderbuch\n")
    with (folder / "f").open("r+") as file:
        arguments = ["-o", "f"] if redirected == "stdin" else ["f"]
        result = subprocess.run(
            [*COMMAND, "export", *arguments], stderr=subprocess.PIPE, **{redirected: file}
        )
    assert b"also an input" in result.stderr
    assert (folder / "f").read_text() == "Kinderbuch\n"


def test_a_full_temporary_folder_gets_a_message(monkeypatch):
    def connect(name, real=sqlite3.connect):
        database = real(name)
        database.execute("PRAGMA max_page_count = 2")
        return database

    monkeypatch.setattr(sqlite3, "connect", connect)
    words = " ".join(f"{number}Kinderbuch" for number in range(999))
    assert "temporary folder: database or disk is full" in failure("export", input=words)


@posix_only
def test_ctrl_c_is_quiet_while_workers_start(folder):
    (folder / "in.txt").write_text("Kinderbuch\n" * 100_000)
    with subprocess.Popen(
        [*COMMAND, "export", "-j", "2", "in.txt"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:

        def a_worker_is_importing():
            children = psutil.Process(process.pid).children()
            workers = [child for child in children if "spawn_main" in str(child.cmdline())]
            return any(worker.cpu_times().user > 0.03 for worker in workers)

        while process.poll() is None and not a_worker_is_importing():
            time.sleep(0.005)
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors.strip()) == (1, b"Aborted!")
