// MathJax never breaks a line. This sets each equation that is too wide again, on more lines, until it fits.
// One that still does not fit is left to scroll.
(() => {
  const RELATION = /^(=|\\approx\b|\\le\b|\\ge\b)/;
  const SIGN = /^[-+]/;
  const OPENS = /^(\{|\(|\[|\\begin\b|\\left\b)/;
  const CLOSES = /^(\}|\)|\]|\\end\b|\\right\b)/;

  // Cut TeX before each match of a pattern that is not inside braces, brackets or an environment.
  const cutBefore = (tex, pattern) => {
    const pieces = [""];
    let depth = 0;
    for (const token of tex.match(/\\(?:left|right)\s*(?:\\[a-zA-Z]+|\\.|.)|\\\\(?:\[[^\]]*\])?|\\[a-zA-Z]+|\\.|[^]/g) ?? []) {
      if (depth === 0 && pattern.test(token)) pieces.push("");
      depth += OPENS.test(token) - CLOSES.test(token);
      pieces[pieces.length - 1] += token;
    }
    return pieces;
  };

  // A row has what stands left of the point of alignment, what stands right of it, and perhaps a reason.
  const rowsOf = (tex) => {
    const aligned = tex.match(/^\\begin\{aligned\}([^]*)\\end\{aligned\}[.,]?$/);
    if (!aligned) return [{ left: "", right: tex }];
    return cutBefore(aligned[1], /^\\\\/).map((line) => {
      const cells = cutBefore(line.replace(/^\\\\(\[[^\]]*\])?/, ""), /^&/).map((cell) => cell.replace(/^&/, "").trim());
      return { left: cells[0], right: cells[1] ?? "", reason: cells.slice(2).join(" ").trim() };
    });
  };

  // Break a row before each match but the first `keep`. The reason stays with the last piece.
  const breakRow = (row, pattern, keep, indent) => {
    const pieces = cutBefore(row.right, pattern).map((piece) => piece.replace(/^\\q?quad\b/, ""));
    const lines = [pieces.slice(0, keep + 1).join(""), ...pieces.slice(keep + 1).map((piece) => indent + piece)];
    return lines.map((right, i) => ({ left: i ? "" : row.left, right, reason: i === lines.length - 1 && row.reason }));
  };

  // Of the places at which a row can be broken, take the one nearest its middle.
  const halveRow = (row) => {
    const pieces = cutBefore(row.right, SIGN);
    const miss = (n) => Math.abs(pieces.slice(0, n).join("").length - row.right.length / 2);
    const places = pieces.map((_, n) => n).filter((n) => n && !/(=|\\approx|\\quad)\s*$|^\s*$/.test(pieces[n - 1]));
    if (row.right.length < 45 || places.length === 0) return [row];
    const n = places.reduce((best, place) => (miss(place) < miss(best) ? place : best));
    const rest = { left: "", right: `\\qquad {}${pieces.slice(n).join("")}`, reason: row.reason };
    return [{ left: row.left, right: pieces.slice(0, n).join("") }, rest];
  };

  // Each of these gives up a little more of the author's layout.
  const STEPS = [
    (row) => [row], // only the reasons move, to lines of their own
    (row) => breakRow(row, /^\\q?quad\b/, 0, ""), // equations that stood side by side
    (row) => breakRow(row, RELATION, 1, "\\quad "), // a chain of equalities
    (row) => [{ ...row, left: "", right: row.left ? `${row.left} ${row.right}` : `${row.right}` }], // no common margin
    (row) => breakRow(row, RELATION, 0, "\\quad ").filter(({ right }) => right.trim()), // after the left-hand side
    halveRow, // within a sum
  ];

  const texOf = (rows, tag) => {
    const lines = rows.flatMap(({ left, right, reason }) => [
      `${left} & ${right}`,
      ...(reason ? [`& \\quad {\\small ${reason}}`] : []),
    ]);
    return `\\begin{aligned}${lines.join("\\\\")}\\end{aligned}${tag}`;
  };

  const fit = async (item) => {
    const box = item.typesetRoot.closest("div.math");
    // An equation with a number overflows the box. One without overflows MathJax's own container, within the box.
    const overflows = (element) => element.scrollWidth > element.clientWidth + 1;
    const isTooWide = () => overflows(box) || overflows(box.querySelector("mjx-container"));
    const show = async (tex) => {
      box.querySelector("mjx-container").replaceWith(await MathJax.tex2chtmlPromise(tex, metrics));
      MathJax.startup.document.reset();
      MathJax.startup.document.addStyleSheet(); // a new layout may need new characters
    };
    const metrics = { ...MathJax.getMetricsFor(box, true), display: true };

    const tag = item.math.match(/\\tag\{[^}]*\}/)?.[0] ?? "";
    const bare = item.math.replace(tag, "").replace(/\\(begin|end)\{split\}/g, "");
    let rows = rowsOf(bare.trim());
    for (const step of STEPS) {
      if (!isTooWide()) return;
      rows = rows.flatMap(step);
      await show(texOf(rows, tag));
    }
    if (isTooWide()) box.tabIndex = 0; // so that the keyboard can scroll it
  };

  const start = async () => {
    await window.MathJax?.startup?.promise;
    const items = [...(window.MathJax?.startup?.document?.math ?? [])].filter((item) => item.display);
    const pages = items.map((item) => ({ item, box: item.typesetRoot.closest("div.math") })).filter(({ box }) => box);

    let queue = Promise.resolve();
    let waiting = 0;
    const fitWithin = (part) => {
      waiting += 1;
      document.documentElement.dataset.equations = "fitting";
      queue = queue.then(async () => {
        for (const { item, box } of pages.filter(({ box }) => part.contains(box))) {
          const shown = box.querySelector("mjx-container");
          if (shown !== item.typesetRoot) shown.replaceWith(item.typesetRoot); // start from the author's layout
          await fit(item);
        }
        waiting -= 1;
        if (waiting === 0) document.documentElement.dataset.equations = "fitted";
      });
    };

    let width = innerWidth;
    addEventListener("resize", () => width !== innerWidth && ((width = innerWidth), fitWithin(document)));
    addEventListener("toggle", (event) => fitWithin(event.target), true); // an equation in a closed fold has no width
    fitWithin(document);
  };

  addEventListener("load", start);
})();
