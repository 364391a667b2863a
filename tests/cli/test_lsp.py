import json

import pytest
from lsp_client import Client, at, framed
from lsp_fuzzer import converse

URI = "untitled:1"
ENDLESS = "assert fix (\\f !n. ifz mod n 254 then 0 else f (add n 2)) 1 = 0"
PROGRESS = {"window": {"workDoneProgress": True}}


@pytest.fixture
def launch(cohdiff):
    clients = []

    def launched(*flags):
        clients.append(Client(cohdiff.path, *flags))
        return clients[-1]

    yield launched
    for client in clients:
        client.server.kill()


@pytest.fixture
def editor(launch):
    return launch("--stdio").start()


def span(found):
    return tuple(found["range"][end][axis] for end in ("start", "end") for axis in ("line", "character"))


def hover(editor, line, character, uri=URI):
    return editor.ask("textDocument/hover", at(uri, line, character))["contents"]["value"]


def code(response):
    return response["error"]["code"]


def test_errors_come_and_go_with_the_text(editor):
    editor.open(URI, "def a = succ (inj0 1)\ndef b = 1\ndef c = nothing")
    first, second = editor.diagnostics(URI)
    assert (span(first), first["message"]) == ((0, 13, 0, 21), "argument of succ: expected nat, found D nat")
    assert span(second) == (2, 8, 2, 15)
    editor.change(URI, "def a = 1", version=7)
    assert editor.sent("textDocument/publishDiagnostics")["params"] == {
        "uri": URI,
        "version": 7,
        "diagnostics": [],
    }
    editor.change(URI, "def a = $")
    assert editor.diagnostics(URI)
    editor.close(URI)
    assert editor.diagnostics(URI) == []


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_positions_count_units_of_utf16(editor, line_end):
    editor.open(URI, f'\ufeffdef a = $ -- 😀{line_end}import "😀😀" def é = λx. ι₀ x{line_end}def b = 😀')
    assert [span(error) for error in editor.diagnostics(URI)] == [(0, 9, 0, 10), (1, 7, 1, 13), (2, 8, 2, 10)]
    found = editor.ask("textDocument/hover", at(URI, 1, 26))
    assert (span(found), found["contents"]["value"]) == ((1, 26, 1, 30), "ι₀ x : D nat")
    assert span(editor.ask("textDocument/hover", at(URI, 1, 999))) == (1, 29, 1, 30)
    assert editor.ask("textDocument/hover", at(URI, 999, 0)) is None


def test_parts_of_a_text_are_applied_in_order(editor):
    def part(start, end, text):
        ends = {"start": at(URI, 1, start)["position"], "end": at(URI, 1, end)["position"]}
        return {"range": ends, "text": text}

    editor.open(URI, "-- 😀\r\ndef a = 1")
    editor.change(URI, [part(8, 8, "😀 inj0 "), part(8, 10, "")])
    assert hover(editor, 1, 4).startswith("a : D nat")


@pytest.mark.parametrize("stray", [b"\xff", rb"\ud83d", rb"\ude00", rb"\\ud83d"])
def test_what_is_not_unicode_loses_no_text(editor, stray):
    document = {"uri": URI, "version": 0, "text": "-- STRAY\ndef a = b"}
    message = {"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}}
    editor.write(framed(json.dumps(message).encode().replace(b"STRAY", stray)))
    assert [span(error) for error in editor.diagnostics(URI)] == [(1, 8, 1, 9)]


def test_a_text_past_the_limit_is_refused_to_its_importers_too(editor, tmp_path):
    large, importer = (tmp_path / "large.lcd").as_uri(), (tmp_path / "main.lcd").as_uri()
    editor.open(large, " " * (17 << 20))
    editor.open(importer, 'import "large.lcd"')
    for uri in large, importer:
        assert "the limit of 16 MiB" in editor.diagnostics(uri)[0]["message"]


def test_a_hover_on_a_definition_shows_what_it_denotes(launch):
    editor = launch().start(textDocument={"hover": {"contentFormat": ["markdown", "plaintext"]}})
    editor.open(URI, f"def two (f : nat -> nat) x = f (f x)\ndef die = uniform(99)\ndef far ={ENDLESS[6:-4]}")
    assert (
        hover(editor, 0, 4) == "```lcd\ntwo : (nat -> nat) -> nat -> nat\n```\n\n```text\nλf, x. f(f(x))\n```"
    )
    assert hover(editor, 1, 4).endswith("1/99 ≈ 0.010101\n...\n99 entries in pcoh, exact\n```")
    assert "lower-bound" in hover(editor, 2, 4)


def test_symbols_and_completions_have_their_types(launch):
    editor = launch().start(textDocument={"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}})
    editor.open(URI, "var p : prob\ndef f x =\n  inj0 x\ndef g y = ")
    symbols = editor.ask("textDocument/documentSymbol", {"textDocument": {"uri": URI}})
    assert [(symbol["name"], symbol["detail"], span(symbol)) for symbol in symbols] == [
        ("p", "prob", (0, 0, 0, 12)),
        ("f", "nat -> D nat", (1, 0, 2, 8)),
        ("g", "", (3, 0, 3, 9)),
    ]
    items = editor.ask("textDocument/completion", at(URI, 3, 10))
    assert [(item["label"], item.get("detail")) for item in items[:2]] == [("y", None), ("f", "nat -> D nat")]
    assert {"mul", "proj1"} < {item["label"] for item in items}


def test_an_import_is_read_from_the_editor_and_else_from_disk(editor, tmp_path):
    folder = tmp_path / "é #100% ?"
    (folder / "sub").mkdir(parents=True)
    library, main = folder / "a b.lcd", (folder / "sub/main.lcd").as_uri()
    editor.open(main, 'import "../a b.lcd"\ndef a = succ n')
    assert editor.diagnostics(main)[0]["message"].startswith("cannot import")

    spelt_otherwise = library.as_uri().replace("file://", "file://localhost").replace("%C3%A9", "%c3%a9")
    editor.open(spelt_otherwise, "\ndef n = 1")
    assert editor.diagnostics(main) == []
    found = editor.ask("textDocument/definition", at(main, 1, 14))
    assert (found["uri"], span(found)) == (spelt_otherwise, (1, 4, 1, 4))
    editor.change(spelt_otherwise, "def n = inj0 1")
    assert editor.diagnostics(main)[0]["message"].startswith("argument of succ")

    library.write_text("def n = $")
    editor.close(library.as_uri())
    (error,) = editor.diagnostics(main)
    assert (span(error), error["message"]) == ((0, 7, 0, 19), "a b.lcd:1:9: unexpected character '$'")
    assert error["relatedInformation"][0]["location"]["uri"] == library.as_uri()
    library.write_text("def n = 5")
    assert "5      1" in hover(editor, 1, 13, main)


@pytest.mark.parametrize("uri", ["", "untitled:2"])
def test_a_document_that_is_no_file_cannot_be_imported(editor, uri):
    editor.open(uri, "")
    editor.open(URI, f'import "{uri}"')
    assert editor.diagnostics(URI)[0]["message"].startswith("cannot import")


def test_saving_gives_each_assert_its_verdict_until_the_next_edit(editor):
    text = "def bad = $\nassert id = \\x. x\nassert id = succ\nassert bad = 1\n" + ENDLESS
    editor.open(URI, text)
    assert len(editor.diagnostics(URI)) == 1
    editor.save(URI)
    _, *verdicts = editor.diagnostics(URI, 5)
    assert [(span(each)[0], each["severity"], each["message"].split(":")[0]) for each in verdicts] == [
        (1, 3, "pass"),
        (2, 1, "fail"),
        (3, 2, "not checked"),
        (4, 2, "inconclusive"),
    ]
    assert "they differ at [0] -> 0" in verdicts[1]["message"]
    assert "observer  \\f:nat -> nat. f " in verdicts[1]["message"]
    editor.change(URI, text + " ")
    assert len(editor.diagnostics(URI)) == 1


def test_a_verdict_lasts_as_long_as_the_texts_that_it_is_about(editor, tmp_path):
    library, main = tmp_path / "a.lcd", (tmp_path / "main.lcd").as_uri()
    library.write_text("def n = 1")
    editor.open(main, 'import "a.lcd" assert n = 1')
    editor.save(main)
    editor.diagnostics(main, 1)
    editor.open(library.as_uri(), "def n = 1")
    editor.change(main, 'import "a.lcd" assert n = 1')
    assert len(editor.diagnostics(main)) == 1
    editor.change(library.as_uri(), "def n = 2")
    assert editor.diagnostics(main) == []


@pytest.fixture
def checking(launch):
    """An editor whose second assert would be checked for hours, and the token of that work."""
    editor = launch("--fuel", "1e15").start(**PROGRESS)
    editor.open(URI, "assert 1 = 1\n" + ENDLESS)
    editor.save(URI)
    offer = editor.sent("window/workDoneProgress/create")
    editor.write(framed({"jsonrpc": "2.0", "id": offer["id"], "result": None}))
    assert editor.sent("$/progress")["params"]["value"]["cancellable"]
    editor.diagnostics(URI, 1)
    return editor, offer["params"]["token"]


def has_ended_progress(editor):
    return editor.wait(lambda message: message.get("params", {}).get("value") == {"kind": "end"})


def test_checks_hold_up_nothing_and_an_edit_cancels_them(checking):
    editor, _ = checking
    assert hover(editor, 0, 7) == "1 : nat"
    editor.change(URI, "assert 1 = 2")
    assert editor.diagnostics(URI) == []
    assert has_ended_progress(editor)
    editor.save(URI)
    assert editor.diagnostics(URI, 1)[0]["message"].startswith("fail")


def test_checks_that_the_user_cancels_say_so(checking):
    editor, token = checking
    editor.notify("window/workDoneProgress/cancel", {"token": token})
    assert editor.diagnostics(URI, 2)[1]["message"] == "not checked: cancelled"
    assert has_ended_progress(editor)


def test_the_server_ends_in_the_midst_of_checks(checking):
    editor, _ = checking
    editor.server.stdin.close()
    assert editor.ending() == (1, "")


def test_a_request_that_is_cancelled_is_still_answered(editor):
    slow = {"uri": URI, "text": "".join(f"def a{i} = uniform(9999)\n" for i in range(200))}
    number, question = editor.question("textDocument/hover", at(URI, 0, 4))
    opening = editor.notice("textDocument/didOpen", {"textDocument": slow})
    editor.write(opening, question, editor.notice("$/cancelRequest", {"id": number}))
    assert code(editor.response(number)) == -32800


def test_the_life_of_a_server(launch):
    editor = launch()
    editor.open(URI, "def a = 1")
    assert code(editor.request("shutdown")) == -32002
    editor.start()
    assert code(editor.request("initialize", {})) == -32600
    assert code(editor.request("textDocument/hover", at(URI, 0, 4))) == -32602
    assert editor.ask("shutdown") is None
    editor.open(URI, "def a = $")
    assert code(editor.request("shutdown")) == -32600
    assert editor.unread == []
    editor.notify("exit")
    assert editor.ending() == (0, "")


def test_an_exit_without_a_shutdown_has_status_1(editor):
    editor.notify("exit")
    assert editor.ending() == (1, "")


def test_unknown_and_ill_typed_messages(editor):
    editor.open(URI, "def a = 1")
    editor.notify("$/unknown")
    assert code(editor.request("$/unknown")) == -32601
    assert editor.request("textDocument/hover", at(URI, -1, 0))["error"] == {
        "code": -32602,
        "message": "line must be a natural number",
    }
    editor.notify("textDocument/didOpen", {"textDocument": {"uri": URI}})
    assert editor.sent("window/logMessage")["params"]["message"].endswith(
        "textDocument.text must be a string"
    )


@pytest.mark.parametrize(
    ("frame", "expected", "number"),
    [
        (framed(b"{"), -32700, None),
        (framed(b"[" * 100_000), -32700, None),
        (framed([]), -32600, None),
        (framed({"id": "a", "method": "shutdown"}), -32600, "a"),
        (framed({"jsonrpc": "2.0", "id": "a", "method": 1}), -32600, "a"),
        (framed({"jsonrpc": "2.0", "id": [], "method": "shutdown"}), -32600, None),
        (b"Content-Length: x\r\n\r\n{}", -32700, None),
        (b"Content-Length: 99999999999\r\n\r\n{}", -32700, None),
        (
            b"Content-Type: a; charset=latin1\r\n" + framed({"jsonrpc": "2.0", "id": 0, "method": "x"}),
            -32600,
            0,
        ),
    ],
    ids=range(9),
)
def test_a_malformed_message_is_refused_and_the_next_is_read(editor, frame, expected, number):
    editor.write(frame)
    assert code(editor.response(number)) == expected
    assert editor.ask("shutdown") is None


@pytest.mark.parametrize("seed", range(3))
def test_random_messages(cohdiff, seed):
    assert converse(cohdiff.path, seed)["answers with a result"] > 10
