// The map on the form for a general alert. What is drawn goes into one hidden box, and the server does the rest.
const METERS_IN_A_MILE = 1609.344;
const MOST_TOWNS = 30;
const DRAWN = { color: "#644100", weight: 2, fillColor: "#ffbe2e", fillOpacity: 0.45 };
const SENT = { color: "#644100", weight: 1.5, dashArray: "5 4", fill: false, interactive: false };

const element = document.getElementById("drawing-map");
const form = document.getElementById("compose");
const box = form.elements.shapes;
const map = L.map(element, { scrollWheelZoom: false, zoomSnap: 0.5, maxZoom: 16, zoomAnimation: false });
const [drawn, fromTheServer, towns] = [L.featureGroup(), L.featureGroup(), L.layerGroup()];
const rounded = (number) => Number(number.toFixed(4));
let lastShown = "";

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function layersOf(shapes, style) {
  return [
    ...(shapes?.circles ?? []).map(({ lat, lon, miles }) => L.circle([lat, lon], { ...style, radius: miles * METERS_IN_A_MILE })),
    ...(shapes?.polygons ?? []).map((ring) => L.polygon(ring.map(([lon, lat]) => [lat, lon]), style)),
  ];
}

function store() {
  const shapes = { circles: [], polygons: [] };
  drawn.eachLayer((layer) => {
    if (layer instanceof L.Circle) {
      const { lat, lng } = layer.getLatLng();
      shapes.circles.push({ lat: rounded(lat), lon: rounded(lng), miles: Number((layer.getRadius() / METERS_IN_A_MILE).toFixed(2)) });
    } else {
      shapes.polygons.push(layer.getLatLngs()[0].map(({ lat, lng }) => [rounded(lng), rounded(lat)]));
    }
  });
  box.value = drawn.getLayers().length ? JSON.stringify(shapes) : "";
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

// The typed circle, and the outline that phones would get, both come back with the preview.
function showThePreview() {
  const state = document.getElementById("map-state").dataset;
  const [center, all] = [parsed(state.center), parsed(state.all)];
  const typed = center && form.elements.miles.value.trim() ? { circles: all?.circles.slice(0, 1) } : null;
  fromTheServer.clearLayers();
  for (const layer of [...layersOf(typed, { ...DRAWN, interactive: false }), ...layersOf(parsed(state.sent), SENT)]) fromTheServer.addLayer(layer);
  if (lastShown === (lastShown = JSON.stringify([center, typed]))) return;
  const shown = [fromTheServer, drawn].filter((group) => group.getLayers().length);
  if (center && !typed) map.setView([center[1], center[0]], 11, { animate: false });
  else if (shown.length) map.fitBounds(L.featureGroup(shown).getBounds().pad(0.4), { animate: false });
}

function nameTheTowns(all) {
  const [inView, taken] = [map.getBounds(), []];
  towns.clearLayers();
  for (const [name, lon, lat] of all) {
    const at = map.latLngToContainerPoint([lat, lon]);
    const room = L.bounds(at.subtract([6, 12]), at.add([name.length * 8 + 14, 12]));
    if (taken.length === MOST_TOWNS || !inView.contains([lat, lon]) || taken.some((other) => other.intersects(room))) continue;
    const label = Object.assign(document.createElement("span"), { textContent: name });
    L.marker([lat, lon], { icon: L.divIcon({ html: label, className: "town", iconSize: null }), interactive: false, keyboard: false }).addTo(towns);
    taken.push(room);
  }
}

const asText = (words) => Object.assign(document.createElement("span"), { textContent: words }).outerHTML;
const atlas = await (await fetch(element.dataset.atlas)).json();
const { tiles, tilesCredit } = element.dataset;
const areas = L.geoJSON(atlas.areas, {
  style: { color: "#6b7885", weight: 1, fillColor: "white", fillOpacity: tiles ? 0 : 1 },
  onEachFeature: ({ properties }, layer) => layer.bindTooltip(asText(properties.name), { sticky: true }),
});
map.attributionControl.setPrefix(false).addAttribution("U.S. Census Bureau, GeoNames");
map.fitBounds(areas.getBounds());
if (tiles) L.tileLayer(tiles, { attribution: asText(tilesCredit), referrerPolicy: "origin" }).addTo(map);
for (const layer of [areas, towns, fromTheServer, drawn]) layer.addTo(map);
for (const layer of layersOf(parsed(box.value), DRAWN)) drawn.addLayer(layer);
L.control.scale({ metric: false }).addTo(map);

const tool = { shapeOptions: DRAWN, metric: false, feet: false };
const draw = { polygon: { ...tool, allowIntersection: false }, circle: tool, polyline: false, rectangle: false, marker: false, circlemarker: false };
map.addControl(new L.Control.Draw({ draw, edit: { featureGroup: drawn, remove: false } }));
map.on(L.Draw.Event.CREATED, ({ layer }) => drawn.addLayer(layer) && store());
// An edit counts as it is made, so that what is on the screen is what is submitted.
map.on([L.Draw.Event.EDITVERTEX, L.Draw.Event.EDITMOVE, L.Draw.Event.EDITRESIZE, L.Draw.Event.EDITSTOP].join(" "), store);
if (!tiles) map.on("moveend", () => nameTheTowns(atlas.towns)).fire("moveend");

form.elements.shape_file.addEventListener("change", () => form.requestSubmit(form.querySelector("[value=add_file]")));
document.body.addEventListener("htmx:afterSettle", ({ target }) => target.id === "preview" && showThePreview());
showThePreview();
element.dataset.ready = "yes";
