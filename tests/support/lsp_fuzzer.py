"""Sends `cohdiff lsp` random messages, sound and unsound: lsp_fuzzer.py EXECUTABLE SEED SECONDS."""

import json
import random
import re
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from lsp_client import Client, at, framed

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = [path.read_text()[:3000] for path in sorted((ROOT / "examples").rglob("*.lcd"))]
FILES = ["a.lcd", "b.lcd", "é %.lcd"]
WORDS = r"""def rec var assert let in case of _ ifz then else fix D succ^1 proj1 inj0 theta zero prob nat
    ( ) [ ] : = != <= . , | + - * / ! \ λ ^ ² -- " 1/2 0.5 1e 99999999999999999999 coin( uniform( choose("""
PIECES = [
    *WORDS.split(),
    *["\n", "\r", "\r\n", "\0", "\ufeff", "😀", "\ud800", "§", "\ndef rec ", "\nvar p : prob\n", "(" * 300],
    *(f'\nimport "{name}"\n' for name in [*FILES, "missing.lcd", ".", ""]),
]
ODDITIES = [
    None,
    True,
    -1,
    0,
    1.5,
    2**31,
    2**64 - 1,
    10**30,
    "",
    "file:",
    "file:///%",
    "\0",
    [],
    [[]],
    {},
    {"line": 0},
]
QUESTIONS = [
    f"textDocument/{name}" for name in ("hover", "hover", "definition", "completion", "documentSymbol")
]
CAPABILITIES = {
    "window": {"workDoneProgress": True},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
}


class Conversation:
    """One server's life. Each request must get one answer, and nothing may go to standard error."""

    def __init__(self, executable, folder, chance):
        self.client, self.folder, self.chance = Client(executable), folder, chance
        self.uris = [*((folder / name).as_uri() for name in FILES), "untitled:1"]
        self.texts = {uri: self.edited(chance.choice(PROGRAMS)) for uri in self.uris}
        self.awaited = []
        self.counts = Counter()

    def edited(self, text):
        words = re.findall(r"\w+|\W", text)
        for _ in range(self.chance.choice([0, 1, 1, 2, 10])):
            start = self.chance.randint(0, len(words))
            new = self.chance.choices(
                self.chance.choice([PIECES, words or PIECES]), k=self.chance.randint(0, 2)
            )
            words[start : start + self.chance.choice([0, 1, 1, 5])] = new
        return "".join(words)

    def spoiled(self, value):
        if not isinstance(value, dict | list) or not value or self.chance.random() < 0.2:
            return self.chance.choice(ODDITIES)
        copy = value.copy()
        key = self.chance.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
        copy[key] = self.spoiled(copy[key])
        if self.chance.random() < 0.3:
            del copy[key]
        return copy

    def position(self, uri):
        lines = self.texts[uri].split("\n")
        line = self.chance.randrange(len(lines))
        return at(uri, line, self.chance.randint(0, len(lines[line]) + 1))

    def notification(self, uri):
        text = self.texts[uri] = self.edited(
            self.chance.choice([self.texts[uri]] * 5 + [self.chance.choice(PROGRAMS)])
        )
        document = {"uri": uri, "version": self.chance.randrange(1000)}
        part = {end: self.position(uri)["position"] for end in ("start", "end")}
        change = self.chance.choice(
            [{"text": text}, {"text": text}, {"range": part, "text": self.chance.choice(PIECES)}]
        )
        return self.chance.choice(
            [("textDocument/didOpen", {"textDocument": document | {"text": text}})] * 3
            + [("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})] * 6
            + [("textDocument/didSave", {"textDocument": document})] * 3
            + [
                ("textDocument/didClose", {"textDocument": document}),
                ("$/cancelRequest", {"id": self.chance.choice([0, *self.awaited[-3:]])}),
                ("window/workDoneProgress/cancel", {"token": self.token()}),
                ("$/unknown", {}),
            ]
        )

    def token(self):
        return f"asserts {max(self.counts['textDocument/didSave'] - self.chance.randrange(3), 0)}"

    def garbage(self, uri):
        """What follows it is read as it was meant, since the padding makes up for any wrong length."""
        method, params = self.notification(uri)
        message = {"jsonrpc": "2.0", "id": "x", "method": method, "params": params}
        frame = bytearray(framed(self.chance.choice([message, self.spoiled(message), b"[" * 5000])))
        for _ in range(self.chance.choice([0, 1, 5])):
            frame[self.chance.randrange(self.chance.choice([25, len(frame)])) % len(frame)] = (
                self.chance.randrange(256)
            )
        lengths = re.findall(rb"(?i)content-length:([\d\s]+)", frame)
        longest = max(
            (int(re.sub(rb"\s", b"", length.split(b"\n")[0]) or 0) for length in lengths), default=0
        )
        return bytes(frame) + b"\r\n\r\n" + b"\n" * longest + b"\r\n\r\n"

    def step(self):
        uri, kind = self.chance.choice(self.uris), self.chance.random()
        spoil = self.spoiled if self.chance.random() < 0.15 else lambda value: value
        if kind < 0.5:
            method = self.chance.choice(QUESTIONS * 20 + ["initialize", "$/unknown"])
            number, frame = self.client.question(method, spoil(self.position(uri)))
            self.awaited.append(number)
        elif kind < 0.88:
            method, params = self.notification(uri)
            frame = self.client.notice(method, spoil(params))
        elif kind < 0.93:
            method, frame = "responses", framed(spoil({"jsonrpc": "2.0", "id": self.token(), "result": None}))
        elif kind < 0.98:
            method, frame = "garbage", self.garbage(uri)
        else:
            method, frame = "files written", b""
            (self.folder / self.chance.choice(FILES)).write_bytes(
                self.texts[uri].encode(errors="surrogatepass")
            )
        self.counts[method] += 1
        self.client.write(frame)

    def settle(self):
        for number in self.awaited:
            response = self.client.response(number)
            assert response.get("error", {}).get("code") != -32603, response
            self.counts["answers with a result"] += bool(response.get("result"))
        again = [message for message in self.client.unread if message.get("id") in self.client.methods]
        assert not again
        faults = [message for message in self.client.unread if message.get("method") == "window/logMessage"]
        assert all(re.search("must be|is not open", json.dumps(fault)) for fault in faults), faults
        self.awaited, self.client.unread = [], []

    def run(self, steps):
        for _ in range(self.chance.choice([0, 0, 5])):
            self.step()
        self.client.request(
            "initialize", {"capabilities": self.chance.choice([CAPABILITIES, self.spoiled(CAPABILITIES)])}
        )
        for uri in self.uris:
            self.client.open(uri, self.texts[uri])
        for _ in range(steps):
            self.step()
            if self.chance.random() < 0.1:
                self.settle()
        self.settle()
        is_orderly = self.chance.random() < 0.5
        if is_orderly:
            self.client.ask("shutdown")
            self.step()
        self.client.write(
            self.chance.choice([self.client.notice("exit"), b"", b"Content-Length: 9\r\n\r\n{"])
        )
        self.client.server.stdin.close()
        ending = self.client.ending()
        assert ending == (0 if is_orderly else 1, ""), ending


def converse(executable, seed, steps=300):
    with tempfile.TemporaryDirectory() as folder:
        conversation = Conversation(executable, Path(folder), random.Random(seed))
        try:
            conversation.run(steps)
        except Exception as error:
            error.add_note(f"the seed is {seed}")
            raise
        finally:
            conversation.client.server.kill()
    return conversation.counts


if __name__ == "__main__":
    seed, end, counts = int(sys.argv[2]), time.monotonic() + float(sys.argv[3]), Counter()
    while time.monotonic() < end:
        counts += converse(sys.argv[1], seed + counts["servers"]) + Counter(servers=1)
    print(*(f"{count:>9,}  {what}" for what, count in counts.most_common()), sep="\n")
