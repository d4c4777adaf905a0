// What a map takes from the page around it: the theme, and where the planner was looking.

const THEME_COLOURS = ["paper", "ink", "muted", "faint", "grid", "hatch", "alarm"];

// Streamlit hands its theme to a component's frame as CSS variables. The report sets the same.
function pageIsDark() {
  const background = getComputedStyle(document.body).getPropertyValue("--background-color").trim();
  if (!background) return matchMedia("(prefers-color-scheme: dark)").matches;
  const pen = element("canvas").getContext("2d");
  pen.fillStyle = background;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128;
}

// Calls back with the colours of map.css: now, and whenever they may have changed.
function watchTheme(container, onChange) {
  let known = null;
  const look = () => {
    container.classList.toggle("mdga-dark", pageIsDark());
    const style = getComputedStyle(container);
    const colours = THEME_COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
    if (String(colours) !== known) onChange(Object.fromEntries(colours));
    known = String(colours);
  };
  // In Streamlit the stylesheet may arrive after this script.
  document.addEventListener("load", look, true);
  new MutationObserver(look).observe(document.head, { childList: true });
  for (const query of ["(prefers-color-scheme: dark)", "print"]) {
    matchMedia(query).addEventListener("change", look);
  }
  look();
}

// Streamlit builds a new frame for every changed plan and every page. The browser tab's storage
// carries the view over, and tells maps that stand side by side of each other's moves.
class Memory {
  constructor(name) {
    this.key = `mdga ${name}`;
  }

  read() {
    try {
      return JSON.parse(sessionStorage.getItem(this.key));
    } catch {
      return this.value ?? null; // Storage is switched off.
    }
  }

  write(value) {
    try {
      sessionStorage.setItem(this.key, JSON.stringify(value));
    } catch {
      this.value = value;
    }
  }

  watch(onChange) {
    window.addEventListener("storage", (event) => event.key === this.key && onChange());
  }
}
