import pytest
import shapely

from mdga.inputs import read_regions
from mdga.model.errors import InputError
from tests.inputs.files import geojson, read, source

NORTH, SOUTH = shapely.box(4, 52, 6, 53), shapely.box(4, 51, 6, 52)


def polygons(*areas):
    return geojson([("Polygon", [list(shape.exterior.coords)], values) for shape, values in areas])


def regions(content):
    found = read_regions(source(content, "regions"), read().dataset)
    return {depot: shapely.from_wkt(text) for depot, text in found.items()}


def test_an_attribute_names_the_depot():
    content = polygons((SOUTH, {"Owner": "d1"}), (NORTH, {"Owner": "D2"}))
    assert regions(content) == {"D1": SOUTH, "D2": NORTH}


def test_an_unnamed_polygon_belongs_to_the_depot_inside():
    assert regions(polygons((SOUTH, {}), (NORTH, {}))) == {"D1": NORTH, "D2": SOUTH}


def test_a_table_of_wkt_may_have_several_parts():
    found = regions(f"depot;shape\nD1;{NORTH}\nD1;{SOUTH}\nD2;{SOUTH}\n")
    assert (found["D1"].area, found["D2"].area) == (4, 2)


def test_kml_keeps_holes():
    def ring(side, shape):
        corners = " ".join(f"{x},{y},0" for x, y in shape.exterior.coords)
        return (
            f"<{side}BoundaryIs><LinearRing><coordinates>{corners}</coordinates></LinearRing>"
            f"</{side}BoundaryIs>"
        )

    shape = ring("outer", NORTH) + ring("inner", shapely.box(5, 52.25, 5.5, 52.75))
    marks = [f"<Placemark><name>D{n}</name><Polygon>{shape}</Polygon></Placemark>" for n in (1, 2)]
    assert regions(f"<kml>{''.join(marks)}</kml>")["D2"].area == 1.75


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (polygons((NORTH, {"depot": "D1"})), "no polygon for depot “D2”"),
        (polygons((NORTH, {"depot": "D1"}), (SOUTH, {"depot": "D7"})), "feature 2.*no depot “D7”"),
        (polygons((shapely.box(4, 51, 6, 53), {})), "holds depots D1 and D2"),
        (polygons((shapely.box(4e5, 5e6, 5e5, 6e6), {})), "not longitude and latitude"),
        (geojson([("Point", [5, 52], {})]), "holds no polygons"),
        (geojson([("Polygon", [[[5, 52], ["a", 1]]], {})]), "cannot be read"),
    ],
    ids=lambda value: value[-20:],
)
def test_bad_regions_name_their_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        regions(content)
