from mdga.model.evaluate import drive
from mdga.model.plan import Route
from mdga.ui.plan.charts import spans, timeline_chart
from tests.exports.planned import named_result
from tests.tiny import tiny_problem, with_customer


def test_the_timeline_accounts_for_every_minute_of_a_route():
    problem = with_customer(tiny_problem(), "A", latest=3, service=2)
    problem = with_customer(problem, "B", earliest=20, service=1)
    assert list(spans(drive(problem, Route("D1", None, ("A", "B"))))) == [
        ("Driving", "A", 0, 3),
        ("At a customer", "A", 3, 5),
        ("Driving", "B", 5, 9),
        ("Waiting", "B", 9, 20),
        ("At a customer", "B", 20, 21),
        ("Driving", None, 21, 26),
    ]


def test_the_timeline_names_depots_and_outlines_every_stop():
    result = named_result("Leeds")
    route = result.plan.routes[0]
    depot = next(depot for depot in result.dataset.depots if depot.id == route.depot)
    bars = timeline_chart(result, [0])["data"]["values"]
    assert {bar["Route"] for bar in bars} == {f"Route 1 · {depot.name}"}
    assert sum(bar["outline"] == bar["colour"] for bar in bars) == len(route.stops)


def test_each_activity_gets_the_opacity_that_is_listed_for_it():
    scale = timeline_chart(named_result("Leeds"), [0])["encoding"]["opacity"]["scale"]
    assert scale["type"] == "ordinal"
    assert dict(zip(scale["domain"], scale["range"], strict=True))["Waiting"] == 0.12
