from dataclasses import replace

import numpy as np
import pytest

from mdga.maps import customer_at, depot_colours, draw_map
from mdga.maps.colours import PALETTE
from mdga.maps.frame import Frame
from mdga.maps.scene import build_scene
from mdga.maps.tiles import OPENSTREETMAP
from mdga.model.tables import Depot
from tests.exports.planned import pacific_result, street_result, tiny_result


def scene_of(result, **options):
    return build_scene(result.dataset, result.coverage, result.plan, **options)


def test_a_scene_refers_to_places_by_index():
    scene = scene_of(tiny_result())
    assert [(route["depot"], route["stops"]) for route in scene["plan"]["routes"]] == [
        (0, [0, 1]),
        (1, [2]),
    ]
    assert scene["plan"]["unserved"] == [[3, "It is on no route."]]
    assert scene["coverage"]["covered"] == ["1100", "1110"]


def test_across_the_antimeridian_points_stay_together_and_regions_whole():
    scene = scene_of(pacific_result())
    assert [len(rings) for rings in scene["coverage"]["regions"]] == [1, 1]
    shapes = [
        scene["depots"]["points"],
        scene["customers"]["points"],
        *scene["coverage"]["overlaps"],
    ]
    shapes += [rings[0] for rings in scene["coverage"]["regions"]]
    assert np.ptp([x for points in shapes for x in points[::2]]) < 2


@pytest.mark.parametrize("longitudes", [[-1, 2], [-120, 0, 100], [179, 179.5], [-179], [0]])
def test_other_longitudes_are_left_as_they_are(longitudes):
    points = np.array([(x, 10.0) for x in longitudes])
    assert Frame.around(points, geographic=True).place(points).tolist() == points.tolist()


def test_tiny_planar_coordinates_keep_their_digits():
    points = np.array([(1.5e-9, 0.0), (2.25e-9, 1e-9)])
    assert Frame.around(points, geographic=False).place(points) == pytest.approx(points, abs=1e-15)


def test_the_operator_chooses_the_tiles(monkeypatch):
    monkeypatch.delenv("MDGA_TILES", raising=False)
    assert scene_of(street_result())["tiles"]["url"] == OPENSTREETMAP
    assert scene_of(tiny_result())["tiles"] is None
    monkeypatch.setenv("MDGA_TILES", "/own/{z}/{x}/{y}.png")
    monkeypatch.setenv("MDGA_TILES_CREDIT", "Own")
    assert scene_of(street_result())["tiles"] == {"url": "/own/{z}/{x}/{y}.png", "credit": "Own"}
    monkeypatch.setenv("MDGA_TILES", "none")
    assert scene_of(street_result())["tiles"] is None


def test_given_colours_replace_a_depots_own():
    colours = scene_of(tiny_result(), colours={"D2": "#123456"})["depots"]["colour"]
    assert colours == [PALETTE[0], "#123456"]


def test_colours_repeat_far_apart_and_survive_a_new_depot():
    depots = [Depot(f"D{x}", x, 0) for x in range(25)]
    colours = list(depot_colours(depots).values())
    assert all(len(set(colours[x : x + len(PALETTE)])) == len(PALETTE) for x in range(15))
    assert list(depot_colours(depots[:12]).values()) == colours[:12]


def test_a_map_links_to_no_host_and_changes_no_other_map():
    import folium

    stock = list(folium.Map.default_js)
    drawn = draw_map(replace(tiny_result().dataset, depots=()))
    assert {url[:5] for _, url in drawn.default_js + drawn.default_css} == {"data:"}
    assert folium.Map().default_js == stock


@pytest.mark.parametrize(
    ("click", "customer"),
    [
        ({"last_clicked": {"lat": 4, "lng": 3, "customer": "B"}}, "B"),
        ({"last_clicked": {"lat": 4, "lng": 3, "customer": "removed since"}}, None),
        ({"last_clicked": {"lat": 9, "lng": 9, "customer": None}}, None),
        ({"last_clicked": None}, None),
        (None, None),
    ],
)
def test_a_click_names_a_customer_that_exists(click, customer):
    assert customer_at(tiny_result().dataset, click) == customer
