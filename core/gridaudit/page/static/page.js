"use strict";
const byId = (id) => document.getElementById(id);

// A file dropped anywhere else would make the browser leave the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  if (byId("drop") && event.dataTransfer.files.length) {
    byId("files").files = event.dataTransfer.files;
    byId("drop").submit();
  }
});
byId("files")?.addEventListener("change", () => byId("drop").submit());

// The bar with "Apply" stays in sight once there is something to apply.
byId("corrections")?.addEventListener("input", (event) => event.currentTarget.classList.add("changed"));

if (byId("ready")) {
  history.replaceState(null, "", "download"); // so that going back does not download it again
  byId("ready").click();
}

// Only the words are replaced, so that the keyboard's focus stays where it is.
async function followProgress() {
  let timer, isLeaving = false;
  addEventListener("submit", () => { isLeaving = true; clearTimeout(timer); });
  while (!isLeaving) {
    const response = await fetch(location.href, { redirect: "manual" });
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
