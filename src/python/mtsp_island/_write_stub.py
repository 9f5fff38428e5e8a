"""A step of the build: writes the stub of _solve.py, with a parameter for each option."""

import ast
import inspect
import sys
from pathlib import Path

from . import _solve


def _spell_out(definition: ast.FunctionDef) -> None:
    function = getattr(_solve, definition.name)
    arguments = definition.args
    own = {argument.arg for argument in arguments.args + arguments.kwonlyargs}
    for name, parameter in inspect.signature(function).parameters.items():
        if name not in own:
            annotation = ast.parse(parameter.annotation, mode="eval").body
            arguments.kwonlyargs.append(ast.arg(name, annotation))
            arguments.kw_defaults.append(ast.Constant(None))
    arguments.kwarg = None
    definition.decorator_list = []
    definition.body = [ast.Expr(ast.Constant(function.__doc__))]


def stub_text() -> str:
    module = ast.parse(inspect.getsource(_solve))
    for node in module.body:
        if isinstance(node, ast.FunctionDef):
            _spell_out(node)
    return ast.unparse(module) + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(stub_text(), encoding="utf-8")
