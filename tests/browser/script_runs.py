"""Follows a page's connection, to know whether the server still owes it a run of the script."""

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


class ScriptRuns:
    """The page itself looks idle from a request until the server starts on it, however late."""

    def __init__(self, page):
        self.requested = 0
        self._awaited = None  # The kind of message that must come next.
        page.on("websocket", self._follow)

    @property
    def idle(self):
        return self._awaited is None

    def _follow(self, connection):
        connection.on("framesent", self._sent)
        connection.on("framereceived", self._received)

    def _sent(self, frame):
        message = BackMsg.FromString(frame)
        if message.HasField("rerun_script") and not message.rerun_script.is_auto_rerun:
            self.requested += 1
            self._awaited = "new_session"

    def _received(self, frame):
        message = ForwardMsg.FromString(frame)
        if message.HasField("new_session"):
            self._awaited = "script_finished"
        elif self._awaited == "script_finished" and message.HasField("script_finished"):
            cut_short = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
            self._awaited = "new_session" if cut_short else None
