// What the pages need from the browser's window, and Python cannot know.
const MAPS = "iframe[title*=st_folium]";
const LEAST_MAP_HEIGHT = 300; // map.css has the same figure.
const MARGIN = 12;

function scroller() {
  return document.querySelector(".stMain");
}

// A map ends at the foot of the window, whatever stands above it, so its legend is in sight.
function fitMaps() {
  for (const map of document.querySelectorAll(MAPS)) {
    // A frame that has no height yet sits lower, on the line of text, so ask its parent.
    const top = map.parentElement.getBoundingClientRect().top + scroller().scrollTop;
    map.style.maxHeight = `${Math.max(Math.floor(innerHeight - top - MARGIN), LEAST_MAP_HEIGHT)}px`;
  }
}

// These buttons open something at the top of the page, which may be out of sight.
function followToTop({ target }) {
  if (target.closest("[class*=st-key-opens_at_top] button")) scroller().scrollTo(0, 0);
}

// A failed download redraws nothing by itself, and its reason waits on the server.
function hasNewFailure() {
  const failure = document.querySelector("[data-testid=stDownloadButtonError]:not([data-seen])");
  failure?.setAttribute("data-seen", "");
  return Boolean(failure);
}

export default function ({ setTriggerValue }) {
  const changes = new MutationObserver(() => {
    fitMaps();
    if (hasNewFailure()) setTriggerValue("download_failed", true);
  });
  changes.observe(document.body, { childList: true, subtree: true });
  // Text that wraps, or a panel that unfolds, moves a map without adding anything to the page.
  const sizes = new ResizeObserver(() => requestAnimationFrame(fitMaps));
  sizes.observe(document.querySelector("[data-testid=stMainBlockContainer]"));
  addEventListener("resize", fitMaps);
  addEventListener("click", followToTop);
  return () => {
    changes.disconnect();
    sizes.disconnect();
    removeEventListener("resize", fitMaps);
    removeEventListener("click", followToTop);
  };
}
