// Small comforts. Every page works without them.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

for (const details of all("[data-open-when-wide]")) {
  details.open = matchMedia("(min-width: 60rem)").matches;
}

for (const select of all("[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

for (const box of all("[data-filter]")) {
  box.hidden = false;
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  const find = async () => {
    const asked = box.value;
    const reply = await fetch(`${box.dataset.filter}?${new URLSearchParams({ find: asked })}`).catch(() => null);
    const found = reply?.ok && (await reply.json()).problems;
    if (asked !== box.value) return;
    all("#trouble")[0].dataset.cause = "offline";
    all("#trouble")[0].hidden = Boolean(found);
    if (!found) return;
    for (const tile of all(".gallery > li")) tile.hidden = !found.includes(tile.dataset.id);
    all("[data-nothing-found]")[0].hidden = found.length > 0;
  };
  let pause;
  box.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(find, 150);
  });
}

for (const counter of all("[data-ticked]")) {
  const count = () => (counter.value = all(".gallery :checked").length);
  counter.parentElement.hidden = false;
  counter.form.addEventListener("change", count);
  addEventListener("pageshow", count);
}

// A drawing shrinks to fit only while its labels stay legible; past that it scrolls.
const SMALLEST_SCALE = 0.8;
const PANNED_SCALE = 0.95;
const fitFigures = () => {
  for (const figure of all(".doc-figure")) {
    const drawing = figure.querySelector("svg");
    const natural = drawing.width.baseVal.value;
    const pans = figure.parentElement.clientWidth < SMALLEST_SCALE * natural;
    drawing.style.minWidth = pans ? `${PANNED_SCALE * natural}px` : "";
    figure.classList.toggle("pannable", pans);
    if (pans) figure.tabIndex = 0;
    else figure.removeAttribute("tabindex");
  }
};
fitFigures();
addEventListener("resize", fitFigures);

all(".fault")[0]?.scrollIntoView({ block: "center" });

// A second click would replace the reply to the first, and with it codes that are shown once.
// A GET form changes nothing, and one that downloads a file leaves this page in place.
document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  if (event.target.querySelector("button[aria-busy]")) event.preventDefault();
  else event.submitter?.setAttribute("aria-busy", "true");
});
addEventListener("pageshow", () => {
  for (const button of all("button[aria-busy]")) button.removeAttribute("aria-busy");
});

// The second half of a double click is no answer to the question that the first brought up.
document.querySelector("#sending")?.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.name === "anyway") event.preventDefault();
});

// Enter goes to the next answer; only the button spends an attempt.
document.querySelector("#answers")?.addEventListener("keydown", (event) => {
  const answer = event.target.closest(".answer");
  if (event.key !== "Enter" || event.isComposing || !answer) return;
  event.preventDefault();
  const next = answer.nextElementSibling;
  (next.querySelector("input:checked") ?? next.querySelector("input") ?? all("#send")[0])?.focus();
});

// The reply to a submission lists the attempts, and leaves what they hold until one is opened.
const unfold = ({ target }) => {
  const gap = target.open && target.querySelector(":scope > [data-unfolds]");
  if (gap) htmx.ajax("GET", gap.dataset.unfolds, { source: gap, target: gap, swap: "outerHTML" });
};
document.addEventListener("toggle", unfold, { capture: true });

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const trouble = document.querySelector("#trouble");
  // Readings come and go with each key; only a request that the user waits for is reported.
  if (detail.failed !== false && detail.elt.matches("input")) return;
  trouble.hidden = detail.successful === true;
  trouble.dataset.cause = [400, 401].includes(detail.xhr.status) ? "signed-out" : "offline";

  for (const answer of all(".answer:not(.board), .board .cell")) {
    const input = answer.querySelector("input, select");
    if (answer.querySelector(".hint")) input.setAttribute("aria-invalid", "true");
    else input.removeAttribute("aria-invalid");
  }
  if (detail.xhr.status === 422) document.querySelector(".answer [aria-invalid]")?.focus();
});

document.addEventListener("htmx:load", ({ target }) => {
  if (target !== document.body) target.querySelector("[data-start-download]")?.click();
});
