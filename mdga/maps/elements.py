"""The two folium objects that carry our scripts and a scene into the browser."""

from __future__ import annotations

from base64 import b64encode

import folium
from jinja2 import Template

from mdga.maps.assets import map_script, map_style


class Call(folium.MacroElement):
    """Calls a function of `window.mdga` with this element's parent and an argument."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        "mdga.{{ this.function }}({{ this._parent.get_name() }}, {{ this.argument }});"
        "{% endmacro %}"
    )

    def __init__(self, function: str, argument: str) -> None:
        super().__init__()
        self.function, self.argument = function, argument

    def render(self, **kwargs: object) -> None:  # type: ignore[override]
        """As the base class does, but without compiling megabytes of data as a template."""
        script = folium.Element("{{ this.code }}")
        script.code = self._template.module.script(self, kwargs)  # type: ignore[attr-defined]
        self.get_root().script.add_child(script, name=self.get_name())  # type: ignore[attr-defined]


def offline_map(geographic: bool) -> folium.Map:
    """An empty map that asks no CDN for anything."""
    drawn = folium.Map(tiles=None, crs="EPSG3857" if geographic else "Simple", font_size="12px")
    # Set on this map alone: `add_js_link` would change every folium map in the process.
    drawn.default_js = [("mdga_script", _data_uri("text/javascript", map_script()))]
    drawn.default_css = [("mdga_style", _data_uri("text/css", map_style()))]
    drawn.glyphicons_css = ""
    return drawn


def _data_uri(mime: str, text: str) -> str:
    return f"data:{mime};charset=utf-8;base64,{b64encode(text.encode()).decode()}"
