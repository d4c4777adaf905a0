"""The words that planners put above their columns, likeliest first.

English, German, French, Spanish, Portuguese, Turkish, Indonesian and Chinese. Case, accents, spaces
and punctuation do not count. Spellings after a bar are used only if the ones before it are absent.
"""

from mdga.inputs.cells.text import keys

_ID = """id | orderid orderno ordernumber auftragsnummer auftragsnr 订单号 订单编号 | identifier
    code codigo cod kod kodu kode kennung no nr nro num number nummer numero nomor ref reference
    referencia kundennummer kundennr kdnr custno 编号 编码 代码
    nclient ncliente ncommande npedido nocliente nopedido | order auftrag pedido commande
    sipariş key # 序号 index fid objectid featureid shipto"""
_NAME = """name nom nombre nome ad adı isim nama 名称 姓名 | bezeichnung kundenname label title
    company firma unvan razónsocial raisonsociale nomefantasia namatoko 名字"""
_PLACE = {
    "id": _ID,
    "name": _NAME,
    "lon": """lon longitude long lng longitud längengrad geolänge boylam bujur 经度 經度 东经
        西经 | länge lo lg""",
    "lat": """lat latitude latitud lattitude breitengrad geobreite enlem lintang 纬度 緯度 北纬
        南纬 | breite""",
    "x": "x xcoord xcoordinate coordx coordenadax xkoordinate easting rechtswert x坐标 | east",
    "y": "y ycoord ycoordinate coordy coordenaday ykoordinate northing hochwert y坐标 | north",
    "point": """geometry wkt geom thegeom latlon latlng latlong latitudelongitude lonlat lnglat
        longlat longitudelatitude xy coordinates coordinate coords coordenadas coordonnées
        koordinaten koordinat koordinatlar 坐标 经纬度 | gps point position location geolocation
        standort ubicación localização konum lokasi 位置""",
    "earliest": """earliest | earliesttime earliestarrival opens open opening openingtime opentime
        openfrom readytime twstart twfrom twopen windowstart windowfrom windowopen timewindowstart
        timewindowfrom starttime timefrom fromtime notbefore frühestens zeitfenstervon öffnung
        ouverture heuredébut auplustôt apertura horainicio abertura açılış enerken jambuka 最早
        最早时间 最早到达时间 开始时间 deliverafter zeitfensterbeginn zeitfensterstart
        ventanadesde ventanainicio inicioventana iníciojanela janelainício débutcréneau
        başlangıçsaati açılışsaati jammulai 左时间窗 时间窗开始 | start from ready von ab beginn
        début desde inicio başlangıç mulai buka""",
    "latest": """latest | latesttime latestarrival closes close closing closingtime closetime opento
        openuntil duetime duedate deadline twend twto twclose windowend windowto windowclose
        timewindowend timewindowto endtime timeto totime notafter spätestens zeitfensterbis
        fermeture heurefin auplustard cierre horafin horafim fechamento kapanış engeç jamtutup 最晚
        最晚时间 最晚到达时间 结束时间 deliverby deliverbefore zeitfensterende ventanahasta
        ventanafin finventana fimjanela janelafim fincréneau bitişsaati kapanışsaati jamselesai
        右时间窗 时间窗结束 | end to until due bis ende fin hasta fim até bitiş selesai tutup""",
    "window": """window timewindow timewindows tw openinghours businesshours timeslot zeitfenster
        lieferfenster öffnungszeiten créneau fenêtrehoraire plagehoraire horaires ventana
        ventanahoraria horario janela janelatempo zamanaralığı zamanpenceresi çalışmasaatleri
        jamoperasional jendelawaktu 时间窗 时间窗口 营业时间 | hours slot""",
    "type": """type kind role typ tipo tür türü tip tipi jenis tipe 类型 | category art rolle
        kategorie catégorie categoría kategori 类别""",
}
_CAPACITY = """capacity | cap capacité capacidad capacidade kapazität kapasite kapasitesi kapasitas
    容量 maxcapacity maxload maxweight"""
_DEPOT = """depot | depotid warehouse homedepot startdepot assigneddepot lager dépôt entrepôt
    almacén depósito armazém depo gudang 仓库 所属仓库 车场 配送中心 所属配送中心"""

SPELLINGS = {
    "customers": {
        **_PLACE,
        "name": _NAME + " | customer client kunde cliente müşteri pelanggan 客户 | site store shop",
        "demand": """demand | demands demanda demande bedarf nachfrage talep permintaan 需求
            需求量 | neededamount needed quantity qty weight wt load menge liefermenge gewicht
            bruttogewicht quantité qté poids cantidad peso quantidade qtd carga miktar
            miktarı ağırlık jumlah berat 重量 数量 货量 volume volumen hacim 体积 pallets
            paletten | amount units parcels packages boxes cases colis bultos anzahl adet""",
        "service": """service | servicetime serviceduration stoptime stopduration unloadingtime
            unloadtime dwelltime servicezeit standzeit entladezeit tempsservice duréeservice
            tiemposervicio temposerviço tempoatendimento servissüresi hizmetsüresi waktulayanan
            waktupelayanan 服务时间 服务时长 卸货时间 timeonsite unload unloading abladezeit
            tempsdéchargement tiempodescarga tiempoatención tempodescarga boşaltmasüresi
            waktubongkar | duration dauer durée duración duração süre durasi""",
        "priority": """priority | prio priorität priorité prioridad prioridade öncelik prioritas
            优先级""",
        "depot": _DEPOT,
    },
    "depots": {
        **_PLACE,
        "name": _NAME
        + """ | depot warehouse lager entrepôt almacén depósito depo gudang 仓库
            | site hub dc branch facility""",
        "capacity": _CAPACITY
        + """ lagerkapazität | stock supply inventory bestand lagerbestand
            estoque existencias stok 库存 库存量 供应量 产能""",
        "coverage": """coverage | regionsize coverageradius serviceradius radius reichweite
            couverture cobertura kapsama cakupan 覆盖范围""",
    },
    "vehicles": {
        "id": """id | vehicleid vehicleno vehiclenumber vehiclenr vehicletype
            type name vehicle truck fahrzeug fahrzeugtyp véhicule
            vehículo veículo tipo typ araç araçtipi kendaraan jenis 车型 车辆 编号 名称 code codigo
            kod kode nom nombre nome nama plate kennzeichen placa plaka 车牌""",
        "depot": _DEPOT + " | base home standort",
        "count": """count | vehicles anzahl 车辆数 | quantity qty quantité cantidad quantidade adet
            sayı sayısı jumlah 数量 available | number""",
        "capacity": _CAPACITY
        + """ | payload nutzlast zuladung chargeutile
            cargaútil muatan 载重 载重量""",
        "max_duration": """maxduration | maximumduration maxtime maxroutetime maxhours shift
            shiftlength maxdauer schichtdauer duréemax duraciónmáxima duraçãomáxima maksimumsüre
            durasimaksimum 最长时间 最大时长 最长工作时间 workinghours maxarbeitszeit arbeitszeit
            jornada jornadamáxima çalışmasüresi jamkerja""",
        "max_distance": """maxdistance | maximumdistance maxkm range reichweite maxstrecke
            distancemax distanciamáxima maksimummesafe jarakmaksimum 最大里程 最大距离 最大行驶里程
            最大行驶距离 kmmáximo autonomie autonomía menzil""",
        "fixed_cost": """fixedcost | fixedcosts fixkosten coûtfixe costofijo costefijo custofixo
            sabitmaliyet biayatetap 固定成本 固定费用 | cost""",
    },
}

DEPOT_WORDS = keys(
    """depot depots warehouse warehouses hub hubs dc distributioncenter distributioncentre lager
    entrepôt entrepôts almacén almacenes depósito depósitos armazém armazéns depo depolar gudang
    仓库 配送中心 车场"""
)
CUSTOMER_WORDS = keys(
    """customer customers client clients order orders stop stops delivery deliveries drop drops
    kunde kunden aufträge commandes cliente clientes pedidos entregas müşteri müşteriler pelanggan
    客户 订单"""
)
VEHICLE_WORDS = keys(
    """vehicle vehicles fleet truck trucks fahrzeug fahrzeuge fuhrpark véhicule véhicules flotte
    vehículo vehículos flota veículo veículos frota araç araçlar kendaraan armada 车辆"""
)
TABLE_WORDS = {
    "distances": keys("distances distance entfernungen distancias mesafe mesafeler jarak 距离"),
    "durations": keys(
        "durations duration time times minutes fahrzeiten durées tiempos tempos süreler durasi 时间"
    ),
    "vehicles": VEHICLE_WORDS,
    "depots": DEPOT_WORDS,
    "customers": CUSTOMER_WORDS,
}
FILLERS = (DEPOT_WORDS | CUSTOMER_WORDS | VEHICLE_WORDS) | keys(
    """cust site location node point store shop shipment ship destination dest total gross net
    daily gps geo geographische wgs84 wgs 84 deg degrees decimal dd utm of the in de del do da du
    en titik lieferung anlieferung livraison entrega 门店 站点"""
)
ADDRESS_WORDS = keys(
    """address street postcode zip city town adresse anschrift straße plz ort rue ville dirección
    calle ciudad endereço cidade cep adres alamat kota"""
)
TOTAL_WORDS = keys(
    """total totals subtotal sum summe gesamt gesamtsumme zwischensumme somme totaux suma totales
    soma totais toplam jumlah 合计 总计 小计"""
)
LABELS = {  # In the order in which the app offers the fields.
    "id": "Id",
    "name": "Name",
    "demand": "Demand",
    "capacity": "Capacity",
    "lat": "Latitude",
    "lon": "Longitude",
    "point": "Both coordinates",
    "earliest": "Earliest",
    "latest": "Latest",
    "window": "Time window",
    "x": "X (east)",
    "y": "Y (north)",
    "service": "Service time",
    "priority": "Priority",
    "depot": "Depot",
    "coverage": "Region size",
    "type": "Type",
    "count": "Count",
    "max_duration": "Longest duration",
    "max_distance": "Longest distance",
    "fixed_cost": "Fixed cost",
}
