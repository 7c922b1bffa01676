"""Uvicorn's fast HTTP parser keeps an address and headers of any length. This bounds them."""

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from coursebid_shared.http.problems import problem

LONGEST_HEAD = 64 * 2**10


class BoundedProtocol(HttpToolsProtocol):
    # Bytes that the parser has taken since it last handed anything on.
    _pending = 0

    def data_received(self, data: bytes) -> None:
        while data and not self.transport.is_closing():
            room = LONGEST_HEAD - self._pending
            piece, data = data[:room], data[room:]
            self._pending += len(piece)
            super().data_received(piece)
            if self._pending >= LONGEST_HEAD:
                self._refuse()

    def on_headers_complete(self) -> None:
        self._pending = 0
        super().on_headers_complete()

    def on_body(self, body: bytes) -> None:
        self._pending = 0
        super().on_body(body)

    def _refuse(self) -> None:
        cause = f"The address and headers may be at most {LONGEST_HEAD // 2**10} KiB together."
        response = problem(431, "Too large", cause, headers={"Connection": "close"})
        lines = [b"HTTP/1.1 431 Too large", *(b"%s: %s" % each for each in response.raw_headers)]
        self.transport.write(b"\r\n".join([*lines, b"", bytes(response.body)]))
        self.transport.close()
