// Lays out each of PAGES at each of WIDTHS, and leaves a list of the faults in #faults.
const SLACK = 1;
const LEAST_FONT = 9;
const MOST_FAULTS = 12;
// A long DAG cannot be wrapped, so it shrinks a little and then scrolls.
const MAY_SCROLL = ".dag";

function faultsOf(view) {
  const page = view.document;
  const faults = new Set();
  const blame = (element, fault) =>
    faults.add(`<${element.localName}> "${element.textContent.trim().slice(0, 50)}" ${fault}`);
  const beyondSides = (box, frame) => box.left < frame.left - SLACK || box.right > frame.right + SLACK;
  const beyondEnds = (box, frame) => box.top < frame.top - SLACK || box.bottom > frame.bottom + SLACK;

  function checkFrames(element, box, innermost) {
    for (let frame = innermost; frame !== page.documentElement; frame = frame.parentElement) {
      if (frame.matches(MAY_SCROLL)) return;
      const style = view.getComputedStyle(frame);
      if (style.overflowX !== "visible" || frame.matches("td, th")) {
        const room = frame.getBoundingClientRect();
        const hidesEnds = ["hidden", "clip"].includes(style.overflowY);
        if (beyondSides(box, room) || (hidesEnds && beyondEnds(box, room))) {
          return blame(element, `reaches beyond its <${frame.localName}>`);
        }
      }
    }
    if (beyondSides(box, { left: 0, right: page.documentElement.clientWidth })) {
      blame(element, "reaches beyond the window");
    }
  }

  page.querySelectorAll("details").forEach((details) => (details.open = true));
  for (const element of page.body.querySelectorAll("*")) {
    const box = element.getBoundingClientRect();
    if (box.width === 0 && box.height === 0) continue;
    checkFrames(element, box, element.parentElement);
    if (element.localName === "text" && !element.closest(MAY_SCROLL)) {
      const { a, b } = element.getScreenCTM();
      const size = parseFloat(view.getComputedStyle(element).fontSize) * Math.hypot(a, b);
      if (size < LEAST_FONT) blame(element, "is too small to read");
    }
    for (const node of element instanceof view.SVGElement ? [] : element.childNodes) {
      if (node.nodeType === Node.TEXT_NODE && node.data.trim()) {
        const words = page.createRange();
        words.selectNode(node);
        checkFrames(element, words.getBoundingClientRect(), element);
      }
    }
  }
  if (!page.body.innerText.trim()) faults.add("the page is empty");
  return [...faults].slice(0, MOST_FAULTS);
}

const frames = Object.entries(PAGES).flatMap(([name, html]) =>
  WIDTHS.map((width) => {
    const frame = document.createElement("iframe");
    frame.style.cssText = `display: block; border: 0; width: ${width}px; height: 800px`;
    frame.srcdoc = html;
    document.body.append(frame);
    return { frame, where: `${name} at ${width}: ` };
  }),
);

addEventListener("load", () => {
  const faults = frames.flatMap(({ frame, where }) =>
    faultsOf(frame.contentWindow).map((fault) => where + fault),
  );
  document.body.innerHTML = `<p id="faults">${encodeURIComponent(JSON.stringify(faults))}</p>`;
});
