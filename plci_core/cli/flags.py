"""Flags made from a `Settings` class, so that names, ranges and help are declared only once.

A command asks for `parameters: Annotated[Parameters, Flags("Model")]`. Its user sees a flag per
field in a help panel of that name, and the command receives the checked settings.
"""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, get_args, get_origin

import typer
from rich.markup import escape

from plci_core.base.errors import PlciError
from plci_core.base.settings import Setting, Settings, SettingsError

_PLACEHOLDERS: dict[type, str] = {int: "INTEGER", float: "NUMBER"}


@dataclass(frozen=True)
class Flags:
    """`without` names the fields that a command does not offer; they keep their defaults.

    `renamed` pairs a field with another name for its flag, where its own is taken.
    """

    panel: str
    without: tuple[str, ...] = ()
    renamed: tuple[tuple[str, str], ...] = ()

    def of(self, kind: type[Settings]) -> dict[str, Setting]:
        """The fields on offer, by the name of their flag."""
        return {
            dict(self.renamed).get(name, name): field
            for name, field in kind.describe().items()
            if name not in self.without
        }


def with_settings_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer must see it, with each argument marked `Flags` spread into flags."""
    shown: list[inspect.Parameter] = []
    groups: dict[str, tuple[type[Settings], dict[str, Setting]]] = {}
    for name, argument in inspect.signature(command).parameters.items():
        match get_args(argument.annotation):
            case (kind, Flags() as flags):
                groups[name] = kind, flags.of(kind)
                shown += [_flag(*named, flags.panel) for named in flags.of(kind).items()]
            case _:
                shown.append(argument.replace(kind=argument.KEYWORD_ONLY))

    @functools.wraps(command)
    def gathering(**values: Any) -> None:
        settings = {
            name: _checked(kind, fields, {flag: values.pop(flag) for flag in fields})
            for name, (kind, fields) in groups.items()
        }
        command(**values, **settings)

    gathering.__signature__ = inspect.Signature(shown)  # type: ignore[attr-defined]
    gathering.__annotations__ = {argument.name: argument.annotation for argument in shown}
    return gathering


def _flag_name(name: str) -> str:
    return "--" + name.replace("_", "-")


def _help(name: str, field: Setting) -> str:
    about, _, if_empty = field.help.partition("Empty: ")
    words = [] if field.label.lower() == name.replace("_", " ") else [f"{field.label}."]
    words.append(about.strip())
    if field.choices or field.minimum is not None:
        words.append(f"{field.allowed.capitalize()}.")
    if if_empty:
        words.append(f"Default: {if_empty}")
    elif field.kind is bool:
        words.append(f"Default: {'on' if field.default else 'off'}.")
    elif field.default not in (None, ()):
        words.append(f"Default: {str(field.default).removesuffix('.0')}.")
    return escape(" ".join(words))


def _flag(name: str, field: Setting, panel: str) -> inspect.Parameter:
    """Values arrive as text, so that `Settings` words every refusal. None means "not given"."""
    flag, switch = _flag_name(name), field.kind is bool
    kind = (
        bool | None
        if switch
        else list[str] | None
        if get_origin(field.kind) is tuple
        else str | None
    )
    option = typer.Option(
        f"{flag}/--no-{flag[2:]}" if switch else flag,
        help=_help(name, field),
        metavar=""
        if switch
        else "FILE"
        if name.endswith("mapping")
        else _PLACEHOLDERS.get(field.kind, "TEXT"),
        show_default=False,
        rich_help_panel=panel,
    )
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=inspect.Parameter.empty if field.required else None,
        annotation=Annotated[kind, option],
    )


def _checked(kind: type[Settings], fields: dict[str, Setting], values: dict[str, Any]) -> Settings:
    given = {field.name: flag for flag, field in fields.items() if values[flag] is not None}
    try:
        return kind(**{name: _typed(fields[flag], values[flag]) for name, flag in given.items()})
    except SettingsError as error:
        problems = [
            f"{_flag_name(given[name])}: {problem}" if name in given else problem
            for name, problem in error.problems.items()
        ]
        raise PlciError("\n".join(problems)) from None


def _typed(field: Setting, value: Any) -> Any:
    try:
        return field.kind(value) if field.kind in _PLACEHOLDERS else value
    except ValueError:
        return value
