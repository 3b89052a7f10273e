"""The app factory."""

from pathlib import Path

from dash import Dash
from flask import Flask

from layouts import api, visitor
from layouts.components.notices import report_error
from layouts.serving.config import Config
from layouts.shell import downloads, routing, work  # noqa: F401  (they declare callbacks and routes)
from layouts.shell.frame import INDEX, frame
from plci_core.workspace.database import Database

ASSETS = Path(__file__).parent.parent / "assets"


def create_app(database: Database, config: Config) -> Dash:
    server = Flask(__name__, static_folder=None)
    visitor.install(server, database, config)
    app = Dash(
        __name__,
        server=server,
        assets_folder=str(ASSETS),
        title="PLCI",
        update_title="",
        index_string=INDEX,
        compress=True,
        suppress_callback_exceptions=True,
        on_error=report_error,
        enable_mcp=False,
    )
    server.register_blueprint(api.routes, url_prefix=f"{app.config.routes_pathname_prefix}_plci")
    app.layout = frame
    return app
