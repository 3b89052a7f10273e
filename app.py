"""The PLCI dashboard: `plci-dashboard`, `python app.py` or `gunicorn app:server`."""

import argparse
import os

from layouts.application import create_app
from layouts.serving.config import Config
from plci_core.errors import PlciError
from plci_core.workspace.database import Database

try:
    app = create_app(Database(), Config.from_environment())
except PlciError as error:
    raise SystemExit(str(error)) from None
server = app.server


def main() -> None:
    from gunicorn.app.base import BaseApplication

    parser = argparse.ArgumentParser(prog="plci-dashboard", description="Serve the PLCI dashboard.")
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8050)
    options = parser.parse_args()
    os.environ["PLCI_SERVER_PID"] = str(os.getpid())

    class Server(BaseApplication):
        def load_config(self) -> None:
            self.cfg.set("bind", f"{options.host}:{options.port}")
            self.cfg.set("workers", 2)
            self.cfg.set("threads", 8)
            self.cfg.set("loglevel", "warning")
            self.cfg.set("control_socket_disable", True)

        def load(self) -> object:
            return server

    Server().run()


if __name__ == "__main__":
    main()
