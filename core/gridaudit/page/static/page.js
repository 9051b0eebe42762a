"use strict";
const byId = (id) => document.getElementById(id);

// A file dropped anywhere else would make the browser leave the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  if (byId("upload") && event.dataTransfer.files.length) {
    byId("files").files = event.dataTransfer.files;
    byId("upload").requestSubmit();
  }
});
byId("files")?.addEventListener("change", () => byId("upload").requestSubmit());

// Corrections are applied on the way to another screen. Any other way of leaving them asks first.
const corrections = byId("corrections");
const hasCorrections = () => corrections?.classList.contains("changed");
for (const kind of ["input", "change"]) corrections?.addEventListener(kind, () => corrections.classList.add("changed"));
corrections?.addEventListener("submit", () => corrections.classList.remove("changed"));
addEventListener("beforeunload", (event) => { if (hasCorrections()) event.preventDefault(); });
addEventListener("click", (event) => {
  const link = event.target.closest("nav a");
  if (link && hasCorrections()) {
    event.preventDefault();
    corrections.elements.back.value = link.pathname.split("/").pop();
    corrections.requestSubmit();
  }
});

byId("filter")?.addEventListener("change", (event) => { if (event.target.type !== "search") byId("filter").submit(); });

// After an answer, the screen comes back where it was, with the same parts unfolded.
const folds = () => [...document.querySelectorAll("details")];
addEventListener("submit", (event) => {
  if (!event.target.matches(".answer")) return;
  const open = folds().filter((own) => own.open && own.id && own.id !== "rename").map((own) => own.id);
  sessionStorage.place = JSON.stringify({ path: location.pathname, top: scrollY, open });
});
if (sessionStorage.place && !byId("progress")) {
  const { path, top, open } = JSON.parse(sessionStorage.place);
  delete sessionStorage.place;
  if (path === location.pathname && !byId("refusal")) {
    folds().forEach((own) => { own.open ||= open.includes(own.id); });
    scrollTo(0, top);
  }
}

if (byId("ready")) {
  history.replaceState(null, "", "download"); // so that going back does not download it again
  byId("ready").click();
}

// Only the words are replaced, so that the keyboard's focus stays where it is.
async function followProgress() {
  let timer, isLeaving = false;
  addEventListener("submit", () => { isLeaving = true; clearTimeout(timer); });
  while (!isLeaving) {
    const response = await fetch(location.href, { redirect: "manual", headers: { "X-Waiting": "1" } });
    if (isLeaving) return;
    if (response.status === 200 || response.type === "opaqueredirect") return location.reload();
    const next = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.status !== 202) return byId("main").replaceWith(next.getElementById("main"));
    for (const id of ["stage", "seconds"]) {
      const words = next.getElementById(id).textContent;
      if (byId(id).textContent !== words) byId(id).textContent = words;
    }
    await new Promise((resolve) => { timer = setTimeout(resolve, 100); });
  }
}
if (byId("progress")) followProgress().catch(() => { byId("gone").hidden = false; });
