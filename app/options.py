"""What the commands share: exit statuses, and the options that name a design."""

from typing import Annotated, Any

import typer

from drivewright.design_file import parse_setting

CHECK_FAILED, WRONG_INPUT, ENVIRONMENT_FAILED = 1, 2, 3

SourceArgument = Annotated[
    str, typer.Argument(help="A TOML or JSON design file, or a kind's name for its example.")
]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a key.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]


def overrides(settings: list[str] | None) -> dict[str, Any]:
    return dict(map(parse_setting, settings or []))
