"""A feature's pages: its `templates` and `static` folders, on top of the shared ones."""

from pathlib import Path

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from coursebid_shared.pages.assets import Assets

_SHARED = Path(__file__).parent


class Pages:
    """Templates extend `base.html`. Scripts find the shared modules in the subfolder `shared`.

    `router` serves the static files; the feature adds its pages to it.
    """

    def __init__(self, name: str, folder: Path) -> None:
        assets = Assets({"shared/": _SHARED / "static", "": folder / "static"})
        self._templates = Environment(
            loader=FileSystemLoader([folder / "templates", _SHARED / "templates"]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._templates.globals |= {
            "static": f"/static/{name}/{assets.version}",
            "scripts": assets.scripts,
        }
        self.router = APIRouter(include_in_schema=False)

        @self.router.get(f"/static/{name}/{{version}}/{{path:path}}")
        async def static_file(request: Request, version: str, path: str) -> Response:
            return assets.response(version, path, request.headers.get("accept-encoding", ""))

    def render(self, template: str, status: int = 200, /, **values: object) -> HTMLResponse:
        return HTMLResponse(self._templates.get_template(template).render(values), status)
