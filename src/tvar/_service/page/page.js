// Asks the service about what the address holds, so that links, bookmarks and Back all work.

import { element, familyTree, paradigmTables, readingList, taggedText } from "./drawing.js";

const [form, query, language, status, answer] = ["form", "query", "lang", "status", "answer"].map(
  (id) => document.getElementById(id),
);
let defaultLanguage;
let latestView = 0;

class Refusal extends Error {}

async function fetchJson(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("The service does not answer.");
  });
  const content = await response.json();
  if (response.ok) return content;
  throw new (response.status === 422 ? Refusal : Error)(content.error);
}

async function ask(operation, lang, item, options = {}) {
  const { results } = await fetchJson(operation, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ lang, items: [item], ...options }),
  });
  return results[0];
}

// A language may have no guesser or no families.
function nothingIfRefused(error) {
  if (error instanceof Refusal) return [];
  throw error;
}

function address(lang, q, chosen = {}) {
  return `#${new URLSearchParams({ lang, q, ...chosen })}`;
}

function section(id, title, ...content) {
  return element("section", { id }, element("h2", {}, title), ...content);
}

async function readingsOf(lang, word) {
  const analyze = (options) => ask("analyze", lang, word, { segments: true, ...options });
  let readings = await analyze({});
  if (readings.length) return { readings, note: "" };
  readings = await analyze({ ignore_diacritics: true }).catch(nothingIfRefused);
  if (readings.length) return { readings, note: "Found with other diacritics." };
  readings = await analyze({ guess: true }).catch(nothingIfRefused);
  return { readings, note: "Not in the dictionary as typed: these are guesses." };
}

async function wordView(view, word, wanted) {
  const { readings, note } = await readingsOf(view.lang, word);
  if (!readings.length) return { message: `No readings of “${word}”.`, parts: [] };
  const isWanted = ({ lemma, pos }) => lemma === wanted.get("lemma") && pos === wanted.get("pos");
  const chosen = readings.find(isWanted) ?? readings[0];
  const [words, links] = await Promise.all([
    ask("tables", view.lang, chosen.lemma, { pos: chosen.pos, guess: chosen.guessed }),
    ask("nest", view.lang, chosen.lemma).catch(nothingIfRefused),
  ]);
  const count = readings.length === 1 ? "1 reading" : `${readings.length} readings`;
  return {
    message: `${count} of “${word}”. ${note}`,
    parts: [
      section("readings", "Readings", ...readingList(view, word, readings, chosen)),
      section("paradigm", "Paradigm", ...paradigmTables(view, words, chosen)),
      section("family", "Family", familyTree(view, links, chosen)),
    ],
  };
}

async function textView(view, text) {
  const sentences = await ask("annotate", view.lang, text);
  return {
    message: sentences.length === 1 ? "1 sentence." : `${sentences.length} sentences.`,
    parts: [section("tagged", "Tagged text", ...taggedText(view, sentences))],
  };
}

async function show() {
  const thisView = ++latestView;
  const wanted = new URLSearchParams(location.hash.slice(1));
  const lang = wanted.get("lang") || defaultLanguage;
  const text = (wanted.get("q") ?? "").trim();
  const view = { lang, address: (q, chosen) => address(lang, q, chosen) };
  language.value = lang;
  if (!language.value) language.value = defaultLanguage;
  query.value = text;
  query.lang = lang;
  document.title = text ? `${text.slice(0, 40)} · tvar` : "tvar";
  answer.setAttribute("aria-busy", "true");
  let shown = { message: "", parts: [] };
  try {
    if (text) shown = await (isOneWord(text) ? wordView(view, text, wanted) : textView(view, text));
  } catch (error) {
    shown = { message: error.message, parts: [], failed: true };
  }
  if (thisView !== latestView) return;
  // The link that was followed is about to go, and the keyboard should not lose its place.
  const hadFocus = answer.contains(document.activeElement);
  status.textContent = shown.message;
  status.classList.toggle("failed", Boolean(shown.failed));
  answer.replaceChildren(...shown.parts);
  answer.removeAttribute("aria-busy");
  if (hadFocus) {
    answer.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

function isOneWord(text) {
  return /^[\p{L}\p{M}\p{N}\p{Pd}'’]+$/u.test(text);
}

function submit() {
  const target = address(language.value, query.value.trim());
  if (location.hash === target) show();
  else location.hash = target;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
query.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  submit();
});
language.addEventListener("change", submit);

try {
  const { languages, default: usual } = await fetchJson("languages");
  defaultLanguage = languages.includes(usual) ? usual : languages[0];
  language.append(...languages.map((code) => element("option", {}, code)));
  language.value = defaultLanguage;
  addEventListener("hashchange", show);
  if (location.hash) show();
} catch (error) {
  status.textContent = error.message;
}
