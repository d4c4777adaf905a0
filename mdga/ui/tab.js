// Names this browser tab. The name is kept in sessionStorage, which a reload keeps and a copied
// address does not carry. Duplicating a tab copies the storage, but with the mark of a page that
// is still open, so the copy takes a name of its own.
const NAME = "mdga.tab";
const OPEN = "mdga.open";

function randomName() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function claimName() {
  const isCopy = sessionStorage.getItem(OPEN) && !document.wasDiscarded;
  const name = (!isCopy && sessionStorage.getItem(NAME)) || randomName();
  const markOpen = () => sessionStorage.setItem(OPEN, "yes");
  sessionStorage.setItem(NAME, name);
  markOpen();
  addEventListener("pageshow", markOpen);
  addEventListener("pagehide", () => sessionStorage.removeItem(OPEN));
  return name;
}

export default function ({ setStateValue }) {
  try {
    window.mdgaTab ??= claimName();
  } catch {
    window.mdgaTab = randomName(); // Storage is switched off, so a reload starts afresh.
  }
  setStateValue("name", window.mdgaTab);
}
