// The report's map and buttons. `scene` is set just before this script.

const mapFrame = document.getElementById("map");
const crs = scene.geographic ? L.CRS.EPSG3857 : L.CRS.Simple;
const map = L.map(mapFrame, { crs, center: [0, 0], zoom: 1, scrollWheelZoom: false });
// The file asks the internet for nothing until its reader switches the streets on.
mdga.show(map, scene, { streets: false });
// Until the map is clicked, the wheel scrolls the page.
map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());

function choose(row) {
  const again = row.classList.contains("chosen");
  document.querySelector(".chosen")?.classList.remove("chosen");
  row.classList.toggle("chosen", !again);
  const { depot, route } = again ? {} : row.dataset;
  mdga.view.highlight({ depot, route: route - 1, customers: [] });
  if (!again) mapFrame.scrollIntoView({ behavior: "smooth", block: "nearest" });
}

function printPart(button) {
  button.closest(".sheet")?.classList.add("wanted");
  document.body.dataset.printing = button.dataset.print;
  window.print();
}

document.addEventListener("click", ({ target }) => {
  const row = target.closest("tr[data-depot], tr[data-route]");
  if (target.dataset.print) printPart(target);
  else if (row && !target.closest("a")) choose(row);
});

// Paper has another width, and no animation frames come while it is laid out.
matchMedia("print").addEventListener("change", () => mdga.view.paintForPrint());

window.addEventListener("afterprint", () => {
  delete document.body.dataset.printing;
  document.querySelector(".wanted")?.classList.remove("wanted");
});
