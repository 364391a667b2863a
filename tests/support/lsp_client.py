"""An editor's side of the Language Server Protocol. It holds all that it receives to the protocol's types."""

import itertools
import json
import queue
import subprocess
import tempfile
import threading

from lsprotocol import converters, types

CONVERTER = converters.get_converter()
PATIENCE = 120  # seconds, after which the server is taken to hang


def framed(content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(content), content)


def at(uri, line, character):
    return {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}


class Client:
    def __init__(self, executable, *flags):
        self.errors = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the server)
        self.server = subprocess.Popen(
            [executable, "lsp", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.errors
        )
        self.numbers = itertools.count(1)
        self.methods = {}  # of the requests that were sent
        self.arrivals = queue.Queue()
        self.unread = []
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        while header := self.server.stdout.readline():
            self.server.stdout.readline()
            self.arrivals.put(self.server.stdout.read(int(header.removeprefix(b"Content-Length: "))))
        self.arrivals.put(None)

    def write(self, *pieces):
        self.server.stdin.write(b"".join(pieces))
        self.server.stdin.flush()

    def notice(self, method, params=None):
        return framed({"jsonrpc": "2.0", "method": method, "params": params})

    def question(self, method, params=None):
        number = next(self.numbers)
        self.methods[number] = method
        return number, framed({"jsonrpc": "2.0", "id": number, "method": method, "params": params})

    def notify(self, method, params=None):
        self.write(self.notice(method, params))

    def request(self, method, params=None):
        """The whole response."""
        number, frame = self.question(method, params)
        self.write(frame)
        return self.response(number)

    def ask(self, method, params=None):
        response = self.request(method, params)
        assert "error" not in response, response
        return response["result"]

    def response(self, number):
        return self.wait(lambda message: message.get("id", False) == number and "method" not in message)

    def sent(self, method):
        return self.wait(lambda message: message.get("method") == method)

    def wait(self, wanted):
        """Takes out the first message that is wanted."""
        for index in itertools.count():
            if index == len(self.unread):
                content = self.arrivals.get(timeout=PATIENCE)
                assert content is not None, f"the server ended: {self.ending()}"
                self.unread.append(self._validated(json.loads(content)))
            if wanted(self.unread[index]):
                return self.unread.pop(index)
        raise AssertionError

    def _validated(self, message):
        assert message["jsonrpc"] == "2.0"
        if "method" in message:
            CONVERTER.structure(message, types.METHOD_TO_TYPES[message["method"]][0])
        elif "error" in message:
            assert "result" not in message
            CONVERTER.structure(message["error"], types.ResponseError)
        elif message["id"] in self.methods:
            CONVERTER.structure(message, types.METHOD_TO_TYPES[self.methods[message["id"]]][1])
        return message

    def ending(self):
        """The exit status, and all of standard error."""
        status = self.server.wait(timeout=PATIENCE)
        self.errors.seek(0)
        return status, self.errors.read().decode(errors="replace")

    def start(self, **capabilities):
        self.ask("initialize", {"processId": None, "rootUri": None, "capabilities": capabilities})
        self.notify("initialized", {})
        return self

    def open(self, uri, text):
        self.notify(
            "textDocument/didOpen",
            {"textDocument": {"uri": uri, "languageId": "lcd", "version": 0, "text": text}},
        )

    def change(self, uri, text, version=1):
        changes = [{"text": text}] if isinstance(text, str) else text
        self.notify(
            "textDocument/didChange",
            {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes},
        )

    def save(self, uri):
        self.notify("textDocument/didSave", {"textDocument": {"uri": uri}})

    def close(self, uri):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def diagnostics(self, uri, count=None):
        """The next ones for a document, or the next that are so many."""
        while True:
            found = self.wait(lambda message: message.get("params", {}).get("uri") == uri)["params"][
                "diagnostics"
            ]
            if count in (None, len(found)):
                return found
