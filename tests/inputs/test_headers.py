"""Headers as planners write them, and what they say beside the column's name."""

import pytest

from tests.inputs.files import read, refusal, told, with_column, workbook


def first(header, cells):
    return read(with_column(header, cells)).dataset.customers[0]


@pytest.mark.parametrize(
    "headers",
    [
        "Deliver after,Deliver by,Unload mins",
        "Anlieferung von,Anlieferung bis,Abladezeit",
        "Zeitfenster Beginn,Zeitfenster Ende,Standzeit",
        "Livraison au plus tôt,Livraison au plus tard,Temps de déchargement (min)",
        "Ventana desde,Ventana hasta,Tiempo de atención",
        "Início da janela,Fim da janela,Tempo de descarga",
        "Başlangıç Saati,Bitiş Saati,Boşaltma Süresi (dk)",
        "Jam Mulai,Jam Selesai,Waktu Bongkar (menit)",
        "左时间窗,右时间窗,卸货时间/min",
    ],
)
def test_windows_and_service_in_each_language(headers):
    customer = first(headers, "08:00,12:00,10")
    assert (customer.earliest, customer.latest, customer.service) == (480, 720, 10)


def test_a_site_column_names_the_place():
    assert first("Site", "Harbour").name == "Harbour"


@pytest.mark.parametrize(
    "headers",
    [
        "Véhicule,Dépôt,Nombre,Durée max (h),Autonomie",
        "Veículo,Depósito,Quantidade,Jornada máxima,Km máximo",
        "Araç,Depo,Adet,Çalışma Süresi (saat),Menzil",
        "车型,所属配送中心,数量,最长工作时间（小时）,最大行驶里程/km",
    ],
)
def test_vehicles_in_each_language(headers):
    (van,) = read(others={"vehicles": f"{headers}\nVan,D1,3,8,250"}).dataset.vehicles
    assert (van.id, van.depot, van.count) == ("Van", "D1", 3)
    assert (van.max_duration, van.max_distance) == (480, 250)


@pytest.mark.parametrize("header", ["N° client", "Nº Pedido", "Ship-To"])
def test_numbers_that_are_ids(header):
    (customer,) = read(f"{header},lon,lat\n720,5,52").dataset.customers
    assert (customer.id, customer.latest) == ("720", float("inf"))


def test_an_id_guarded_as_a_formula_is_its_text():
    assert read('id,lon,lat\n="007",5,52').dataset.customers[0].id == "007"


@pytest.mark.parametrize(
    ("header", "cell", "minutes"),
    [
        ("服务时间/h", "0.5", 30),
        ("Service time / s", "90", 1.5),
        ("Service (mm:ss)", "05:30", 5.5),
        ("Service (mm:ss)", "75:00", 75),
        ("Service (hh:mm:ss)", "01:30", 90),
    ],
)
def test_the_unit_of_a_service_time(header, cell, minutes):
    assert first(header, cell).service == minutes


@pytest.mark.parametrize(
    ("header", "unit", "demand"),
    [
        ("需求量/kg", "t", 0.002),
        ("Weight (short tons)", "t", 1.81436948),
        ("Weight (oz)", "lb", 0.125),
        ("Volume (hl)", "m3", 0.2),
        ("Weight/pallet", "t", 2),
    ],
)
def test_the_unit_of_a_demand(header, unit, demand):
    reading = read(with_column(header, "2"), f"id,lon,lat,capacity ({unit})\nD,5,52.1,9")
    assert reading.dataset.customers[0].demand == pytest.approx(demand)


@pytest.mark.parametrize(
    ("headers", "rows"),
    [
        ("Weight,UoM", ["500,KG", "2,T"]),
        ("Unit,Weight", ["kg,500", "t,2"]),
        ("Weight,Note,Weight unit", ["500,a,kg", "2,b,t"]),
    ],
)
def test_a_column_of_units(headers, rows):
    assert [c.demand for c in read(with_column(headers, *rows)).dataset.customers] == [500, 2000]


def test_another_amounts_unit_is_not_the_demands():
    reading = read(with_column("demand,Weight,Unit", "3,500,kg", "4,2,t"))
    assert [customer.demand for customer in reading.dataset.customers] == [3, 4]


def test_units_in_the_lower_of_two_header_rows():
    rows = [
        ["Customer", "Position", None, "Weight", "Time window", None, "Service"],
        ["ID", "Lat", "Lon", "(kg)", "From", "To", "(h)"],
        ["C", 52, 5, 12, "08:00", "12:00", 0.5],
    ]
    dataset = read(workbook(Sheet=rows)).dataset
    (customer,) = dataset.customers
    assert (customer.demand, dataset.load_unit, customer.service) == (12, "kg", 30)


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Lat (S),Lon (W)", "33.4,70.6"),
        ("Lat (°S),Lon W (deg)", "-33.4,70.6 W"),
        ("Latitud Sur,Longitud Oeste", "33°24',70°36'"),
        ("南纬,西经", "33.4,70.6"),
        ("lat,N/S,lon,E/W", "33.4,S,70.6,w"),
        ("Lat (N/S),Lon (E/W)", "-33.4,-70.6"),
    ],
)
def test_a_hemisphere_outside_the_cell(headers, cells):
    reading = read(f"id,{headers}\nC,{cells}", "id,lat,lon\nD,-33.5,-70.7")
    (customer,) = reading.dataset.customers
    assert (customer.x, customer.y) == pytest.approx((-70.6, -33.4))


@pytest.mark.parametrize("table", ["lon,lat,Frío\n5,52,S", "lon,Latitude sur site\n5,52"])
def test_other_letters_and_words_are_no_hemisphere(table):
    reading = read(table)
    assert reading.dataset.customers[0].y == 52
    assert not told(reading, "south")


def test_an_o_beside_the_longitude_is_asked_about():
    assert "Ost or Oeste" in refusal("id,lat,lon,E/O\nC,52,5,O")
