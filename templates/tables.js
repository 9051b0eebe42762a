// Click a heading to sort its table; type in the box above a table to filter it.
for (const table of document.querySelectorAll("table.data")) {
  const body = table.tBodies[0];
  const headings = [...table.tHead.rows[0].cells];
  const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

  headings.forEach((heading, column) => {
    const sort = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const compare = (first, second) => {
        const [a, b] = [first.cells[column], second.cells[column]];
        const [hasA, hasB] = [a, b].map((cell) => "order" in cell.dataset);
        if (hasA !== hasB) return hasA ? -1 : 1; // unknown values stay last
        return sign * (hasA ? a.dataset.order - b.dataset.order : collator.compare(a.textContent, b.textContent));
      };
      body.append(...[...body.rows].sort(compare));
    };
    heading.tabIndex = 0;
    heading.addEventListener("click", sort);
    heading.addEventListener("keydown", (event) => event.key === "Enter" && sort());
  });

  if (body.rows.length > 4) {
    const box = Object.assign(document.createElement("input"), { type: "search" });
    box.placeholder = box.ariaLabel = document.body.dataset.filter;
    box.addEventListener("input", () => {
      const wanted = box.value.toLowerCase();
      for (const row of body.rows) row.hidden = !row.textContent.toLowerCase().includes(wanted);
    });
    table.before(box);
  }
}
