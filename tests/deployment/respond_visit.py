"""What a browser sends on the Respond page."""

import base64

from tests.deployment.wrong_values import changed, flat

DIALOGS = (
    "people", "cases", "measures", "disease", "situations", "own", "briefing", "guidance",
    "letters",
)  # fmt: skip


def as_upload(data):
    data = data.encode() if isinstance(data, str) else data
    return f"data:,{base64.b64encode(data).decode()}"


def arrive(user):
    user.visit("/respond")
    user.change("respond-arrival", "data", {"query": ""})


def give(user, command, *values):
    user.command("respond-changes", command, *values)


def imported(name, text):
    """The values of a click on a dialog's button, with one file chosen."""
    return [1, [as_upload(text)], [name], "", "auto"]


def drawing_callbacks(user):
    """In the order in which the page declares them: the forecast comes before the advice."""
    return [
        one
        for one in user.callbacks
        if {"id": "respond-state", "property": "data"} in one["state"]
        and one["inputs"][0]["id"] != "respond-changes"
    ]


def draw_all(user):
    """Twice over, since one callback's output is another's input."""
    for name in DIALOGS:
        user.props(f"respond-{name}")["opened"] = True
    for callback in drawing_callbacks(user) * 2:
        call = user.call_of(callback)
        user.send(call | {"changedPropIds": [changed(flat(call["inputs"])[0])]})
