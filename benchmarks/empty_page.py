"""The least that a page made of the dashboard's libraries can cost: one empty component of each."""

import logging
import sys

import dash_ag_grid as dag
import dash_cytoscape as cyto
import dash_mantine_components as dmc
from dash import Dash, dcc

if __name__ == "__main__":
    app = Dash(__name__)
    app.layout = dmc.MantineProvider([dcc.Graph(), dag.AgGrid(), cyto.Cytoscape(id="network")])
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    app.run(host="127.0.0.1", port=int(sys.argv[1]))
