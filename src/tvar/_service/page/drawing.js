// Turns answers into elements. Strings only ever become text nodes and attribute values.
// A `view` has the `lang` of the words, and makes the `address` that looks one up.

const MOST_OPEN_TABLES = 4;
const MOST_OPEN_ROWS = 8;
const LARGEST_OPEN_FAMILY = 30;

export function element(name, attributes, ...children) {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== false) node.setAttribute(key, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

const note = (...content) => element("span", { class: "note" }, ...content);
const remark = (...content) => element("p", { class: "note" }, ...content);
const partOfSpeech = (pos) => element("span", { class: "pos" }, pos);
const isSameWord = (a, b) => a.lemma === b.lemma && a.pos === b.pos;

function spelledOut(feats) {
  return Object.entries(feats).map((pair) => pair.join("=")).join(" ");
}

function wordLink(view, text, { lemma, pos }, isCurrent, query = text) {
  const href = view.address(query, { lemma, pos });
  return element("a", { href, lang: view.lang, "aria-current": isCurrent && "true" }, text);
}

function segment(kind, text) {
  return element("span", { class: `segment ${kind}`, title: kind }, text || "∅");
}

function segmented(view, { form, segments }) {
  const parts = segments ? Object.entries(segments).map((pair) => segment(...pair)) : [form];
  return element("span", { class: "segments", lang: view.lang }, ...parts);
}

export function readingList(view, word, readings, chosen) {
  const rows = readings.map((reading) =>
    element(
      "li",
      {},
      segmented(view, reading),
      element(
        "span",
        {},
        wordLink(view, reading.lemma, reading, isSameWord(reading, chosen), word),
        " ",
        partOfSpeech(reading.pos),
      ),
      note(spelledOut(reading.feats), reading.guessed && " (guessed)"),
    ),
  );
  const key = ["base", "intersegment", "ending"].map((kind) => segment(kind, kind));
  const hasSegments = readings.some((reading) => reading.segments);
  return [element("ol", {}, ...rows), hasSegments && element("p", { class: "key" }, ...key)];
}

function formTable(view, { headings, rows }, isTyped) {
  const entry = ({ form, marked }) =>
    element(isTyped(form) ? "mark" : "span", {}, marked ? `(${form})` : form);
  const cell = (entries) =>
    element("td", { lang: view.lang }, ...entries.flatMap((x, i) => [i && ", ", entry(x)]));
  const hasLabels = rows.some((row) => row.label);
  const head = element(
    "tr",
    {},
    hasLabels && element("td", {}),
    ...headings.map((heading) => element("th", { scope: "col" }, heading)),
  );
  const body = rows.map(({ label, cells }) =>
    element("tr", {}, hasLabels && element("th", { scope: "row" }, label), ...cells.map(cell)),
  );
  const table = element(
    "table",
    {},
    headings.some(Boolean) && element("thead", {}, head),
    element("tbody", {}, ...body),
  );
  // On a narrow screen it scrolls, and so must take the focus.
  return element("div", { class: "scrolling", tabindex: headings.length > 2 && "0" }, table);
}

export function paradigmTables(view, words, chosen) {
  if (!words.length) return [remark("No forms are known.")];
  const isTyped = (form) => form.toLowerCase() === chosen.form.normalize().toLowerCase();
  const entries = (table) => table.rows.flatMap((row) => row.cells.flat());
  const parts = words.flatMap(({ lemma, pos, feats, guessed, tables }) => {
    const title = element(
      "h3",
      {},
      element("span", { lang: view.lang }, lemma),
      " ",
      partOfSpeech(pos),
      " ",
      note(spelledOut(feats), guessed && " (guessed)"),
    );
    const drawn = tables.map((table, index) => {
      const [caption, grid] = [spelledOut(table.feats), formTable(view, table, isTyped)];
      if (!caption) return grid;
      const hasTyped = entries(table).some(({ form }) => isTyped(form));
      const isShortAndEarly = index < MOST_OPEN_TABLES && table.rows.length <= MOST_OPEN_ROWS;
      const open = (hasTyped || isShortAndEarly) && "";
      return element("details", { open }, element("summary", {}, caption), grid);
    });
    return [title, ...drawn];
  });
  const hasMarked = words.flatMap((word) => word.tables.flatMap(entries)).some((x) => x.marked);
  return [...parts, hasMarked && remark("Forms in (parentheses) are not standard.")];
}

function familyRoots(links) {
  const words = new Map();
  const wordOf = (lemma, pos) => {
    const key = `${pos} ${lemma}`;
    if (!words.has(key)) words.set(key, { lemma, pos, children: [] });
    return words.get(key);
  };
  for (const link of links) {
    const base = wordOf(link.base, link.base_pos);
    const derived = wordOf(link.derived, link.derived_pos);
    // A word is drawn once, under its first base, so no loop of links can be followed.
    if (derived.link) continue;
    derived.link = link;
    base.children.push(derived);
  }
  return [...words.values()].filter((word) => !word.link);
}

export function familyTree(view, links, chosen) {
  if (!links.length) return remark("No related words are known.");
  const isChosen = (word) => isSameWord(word, chosen);
  const below = (word) => word.children.flatMap((child) => [child, ...below(child)]);
  const branch = (word) => {
    const { lemma, pos, link, children } = word;
    const item = element(
      "li",
      {},
      wordLink(view, lemma, word, isChosen(word)),
      " ",
      partOfSpeech(pos),
      " ",
      link && note(`${link.formant} ${link.meaning.replaceAll("_", " ")}`),
    );
    if (!children.length) return item;
    const [list, all] = [element("ul", {}, ...children.map(branch)), below(word)];
    const isOpen = !link || links.length <= LARGEST_OPEN_FAMILY || [word, ...all].some(isChosen);
    const summary = element("summary", {}, `${all.length} derived`);
    item.append(isOpen ? list : element("details", {}, summary, list));
    return item;
  };
  return element("ul", { class: "tree" }, ...familyRoots(links).map(branch));
}

export function taggedText(view, sentences) {
  const tagged = (word) =>
    element(
      "div",
      {},
      element("span", { class: "lemma", lang: view.lang }, word.lemma),
      " ",
      partOfSpeech(word.pos),
      note(spelledOut(word.feats), word.guessed && " (guessed)"),
    );
  const token = ({ form, words }) =>
    element(
      "li",
      {},
      /\p{L}/u.test(form) ? wordLink(view, form, words[0], false) : element("span", {}, form),
      ...words.map(tagged),
    );
  return sentences.map((tokens) => element("ol", { class: "sentence" }, ...tokens.map(token)));
}
