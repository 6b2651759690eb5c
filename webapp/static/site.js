// Conveniences only: every page is complete without this file.

function completeWhileTyping(input) {
  const list = document.getElementById("completions");
  let active = -1;
  let timer;
  let pending;

  function highlight(index) {
    active = index;
    [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  }

  function show(completions) {
    list.replaceChildren(...completions.map(({ text, kind, key, detail, query }, index) => {
      const option = document.createElement("li");
      const words = document.createElement("bdi");
      const label = document.createElement("small");
      option.id = `completion-${index}`;
      option.setAttribute("role", "option");
      words.textContent = text;
      label.textContent = detail ?? list.dataset[kind];
      if (key) option.dataset.key = key;
      option.dataset.query = query ?? text;
      option.append(words, label);
      return option;
    }));
    list.hidden = completions.length === 0;
    input.setAttribute("aria-expanded", !list.hidden);
    highlight(-1);
  }

  function dismiss() {
    clearTimeout(timer);
    pending?.abort();
    show([]);
  }

  function choose(option) {
    input.value = option.dataset.query;
    dismiss();
    // A search for the words would not tell namesakes apart.
    if (option.dataset.key) location.assign(list.dataset.names + encodeURIComponent(option.dataset.key));
    else input.form.requestSubmit();
  }

  async function ask() {
    pending?.abort();
    pending = new AbortController();
    try {
      const address = `${input.dataset.complete}?q=${encodeURIComponent(input.value)}`;
      const response = await fetch(address, { signal: pending.signal });
      show(response.ok ? (await response.json()).completions : []);
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  }

  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.setAttribute("aria-expanded", false);
  input.addEventListener("blur", dismiss);
  input.addEventListener("input", () => {
    clearTimeout(timer);
    highlight(-1);
    if (input.value.trim().length < 2) dismiss();
    else timer = setTimeout(ask, 120);
  });
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    // The text as typed is one more stop in the round.
    const stops = list.children.length + 1;
    if (event.key === "ArrowDown") highlight((active + 2) % stops - 1);
    else if (event.key === "ArrowUp") highlight((active + stops) % stops - 1);
    else if (event.key === "Escape") dismiss();
    else if (event.key === "Enter" && active >= 0) choose(list.children[active]);
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    const option = event.target.closest("[role=option]");
    if (option) choose(option);
  });
}

// The overlay is an entry in the history, so that Back closes it and a reload shows the set's page.
function openSetsOverTheList(dialog) {
  const content = dialog.querySelector(".overlay-content");
  let opener;
  let loading = false;

  async function load(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    content.replaceChildren(page.querySelector(".set-view"));
  }

  function open() {
    if (!dialog.open) dialog.showModal();
    dialog.scrollTop = 0;
  }

  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[data-overlay]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (loading) return;
    loading = true;
    try {
      await load(link.href);
      opener = link;
      history.pushState({ overlay: true }, "", link.href);
      open();
    } catch {
      location.assign(link.href);
    } finally {
      loading = false;
    }
  });
  addEventListener("popstate", () => {
    if (history.state?.overlay) load(location.href).then(open, () => location.reload());
    else dialog.close();
  });
  dialog.addEventListener("close", () => {
    if (history.state?.overlay) history.back();
    opener?.focus({ preventScroll: true });
  });
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog || event.target.closest("[data-close]")) dialog.close();
  });
}

// After a reload the set's own page has taken the overlay's place, and Back changes only the address.
function leaveTheSetOnBack(close) {
  const here = () => location.pathname + location.search;
  const own = here();
  addEventListener("popstate", () => {
    if (here() === own) return;
    const list = close.pathname === location.pathname ? close.href : location.href;
    // From the list's own address, the browser would only scroll to the fragment.
    history.replaceState(null, "", own);
    location.replace(list);
  });
}

function actAsCheckbox(link) {
  link.setAttribute("role", "checkbox");
  link.setAttribute("aria-checked", link.hasAttribute("aria-current"));
  link.removeAttribute("aria-current");
  link.addEventListener("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    if (!event.repeat) link.click();
  });
}

// A filter's link names the place to focus on the next page, and the browser scrolls there. Whoever
// points at a filter beside the list wants to see the list's top, so then the name is disguised.
const UNSCROLLED = "#at-";

function keepTheFocusIn(filters) {
  filters.addEventListener("click", (event) => {
    const link = event.target.closest(".checkboxes a, .histogram a");
    if (!link) return;
    const isBeside = filters.offsetLeft > filters.previousElementSibling.offsetLeft;
    link.hash = link.hash.replace(/^#(at-)?/, event.detail && isBeside ? UNSCROLLED : "#");
  });

  // On Back and on a reload, the browser knows better where the reader was.
  if (performance.getEntriesByType("navigation")[0]?.type !== "navigate") return;
  const preventScroll = location.hash.startsWith(UNSCROLLED);
  const id = location.hash.slice(preventScroll ? UNSCROLLED.length : 1);
  if (preventScroll) history.replaceState(history.state, "", location.pathname + location.search);
  // A rare value leaves the list when its tick is taken away.
  const target = document.getElementById(id) ?? document.getElementById(`facet-${id.split("-")[0]}`);
  if (target === filters || !filters.contains(target)) return;
  target.closest("details")?.setAttribute("open", "");
  (target.querySelector("summary, a") ?? target).focus({ preventScroll });
}

async function copyText(source) {
  const text = source.textContent.trim();
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // The clipboard API exists on https only.
    getSelection().selectAllChildren(source);
    return document.execCommand("copy");
  }
}

function keepHitsUnfolded(link) {
  const address = new URL(link.href);
  const numbers = [...document.querySelectorAll(".hit > details[open]")].map((d) => d.dataset.number);
  if (numbers.length) address.searchParams.set("open", numbers.join(","));
  else address.searchParams.delete("open");
  link.href = address;
}

// A link to a version, such as the way back from a set, shows its editions.
function unfoldTheTarget() {
  document.querySelector("details.version:target")?.setAttribute("open", "");
}

// Asks about the editions in sight; about those in a folded hit only if its own copy is away.
function showWhatIsOnTheShelf(links, ofWork) {
  const MOST_EDITIONS = 60;
  const LONGEST_ADDRESS = 6000;
  const asked = new Set();
  const answers = new Map();
  const exported = new Map();
  const inSight = () => links.filter((link) => !link.closest("details:not([open])"));

  function status({ state, text }) {
    return Object.assign(document.createElement("span"), { className: `status ${state}`, textContent: text });
  }

  async function ask(about, work) {
    const address = new URL(work ?? links[0].href);
    const keys = new Set(about.map((link) => link.dataset.shelf).filter((key) => !asked.has(key)));
    if (!work && !keys.size) return;
    address.pathname += ".json";
    address.searchParams.delete("record");
    address.searchParams.set("lang", document.documentElement.lang);
    for (const key of [...keys].slice(0, MOST_EDITIONS)) {
      if (address.href.length > LONGEST_ADDRESS) break;
      address.searchParams.append("record", key);
      asked.add(key);
    }
    // If the site itself fails, the links remain.
    const answer = await fetch(address).then((r) => (r.ok ? r.json() : null)).catch(() => null);
    if (!answer) return;
    for (const [key, edition] of Object.entries(answer.editions)) {
      asked.add(key);
      answers.set(key, edition);
    }
    if (answer.work) {
      const isThere = answer.work.state === "available";
      ofWork.previousElementSibling.replaceChildren(status(answer.work));
      ofWork.hidden = isThere ? links.length < 2 : answer.work.state === "away";
      if (isThere) ofWork.textContent = ofWork.dataset.which;
    }
    show();
  }

  function show() {
    each("[data-edition] [data-row]", (slot) => {
      const verdict = answers.get(slot.closest("[data-edition]").dataset.edition)?.rows[slot.dataset.row];
      if (!exported.has(slot)) exported.set(slot, [...slot.childNodes]);
      slot.replaceChildren(...(verdict ? [status(verdict)] : exported.get(slot)));
    });
    each("[data-further]", (list) => {
      const rows = answers.get(list.dataset.further)?.further ?? "";
      if (!rows || !list.hasChildNodes()) list.innerHTML = rows;
    });
    each("[data-any]", (note) => {
      const isThere = (link) => answers.get(link.dataset.shelf)?.on_the_shelf;
      note.hidden = !needsAnother(note) || !linksBeside(note).some(isThere);
    });
    for (const link of links) link.hidden = answers.get(link.dataset.shelf)?.answered ?? false;
  }

  const needsAnother = (note) => !note.parentNode.querySelector("[data-row] > :is(.available, .some)");
  const linksBeside = (note) => [...note.closest(".hit").querySelectorAll("a[data-shelf]")];

  async function begin() {
    await ask(inSight(), ofWork?.href);
    const isOpen = (note) => note.hidden && answers.get(note.parentNode.dataset.edition)?.answered;
    const notes = [...document.querySelectorAll("[data-any]")].filter(isOpen).filter(needsAnother);
    if (notes.length) await ask(notes.flatMap(linksBeside));
  }

  begin();
  document.addEventListener("toggle", ({ target }) => {
    const within = inSight().filter((link) => target.contains(link));
    if (within.length) ask(within);
  }, true);
  // Back may bring the page out of the browser's memory, hours later.
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    asked.clear();
    answers.clear();
    ofWork?.previousElementSibling.replaceChildren();
    show();
    begin();
  });
}

// One request after the other, since each answer replaces the whole cookie.
function markInPlace(myList) {
  let last = Promise.resolve();
  const changeOf = (form) => new URL(form.action).searchParams;
  const recordOf = (form) => changeOf(form).get("add") ?? changeOf(form).get("remove");

  async function send(form) {
    const isMarked = changeOf(form).has("add");
    const response = await fetch(form.action, { method: "POST", headers: { Accept: "application/json" } });
    const { marked } = await response.json();
    myList.hidden = marked === 0;
    myList.firstElementChild.textContent = marked;
    each("form.mark", (other) => {
      if (recordOf(other) !== recordOf(form)) return;
      other.action = other.action.replace(/\?(add|remove)=/, isMarked ? "?remove=" : "?add=");
      other.classList.toggle("marked", isMarked);
      other.elements[0].value = isMarked ? myList.dataset.unmark : myList.dataset.mark;
    });
  }

  document.addEventListener("submit", (event) => {
    const form = event.target;
    // The list's own page has to be made anew.
    if (!form.matches(".mark") || location.pathname + location.search === myList.pathname) return;
    event.preventDefault();
    // If the list is full, or the site busy, a page says so.
    last = last.then(() => send(form)).catch(() => form.submit());
  });
}

function each(selector, action) {
  document.querySelectorAll(selector).forEach(action);
}

addEventListener("load", unfoldTheTarget);
addEventListener("hashchange", unfoldTheTarget);
const shelfLinks = [...document.querySelectorAll("a[data-shelf]")];
const shelvesOfWork = document.querySelector("a[data-shelves]");
if (shelfLinks.length || shelvesOfWork) showWhatIsOnTheShelf(shelfLinks, shelvesOfWork);
each("#my-list", markInPlace);
each("input[data-complete]", completeWhileTyping);
each("dialog.overlay", openSetsOverTheList);
each("a[data-leave-set]", leaveTheSetOnBack);
each(".checkboxes a", actAsCheckbox);
each("#filters", keepTheFocusIn);
each("a[data-titles]", (link) => link.addEventListener("click", () => keepHitsUnfolded(link)));
each("button[data-print]", (button) => {
  button.hidden = false;
  button.addEventListener("click", () => print());
});
each("button[data-copy]", (button) => {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const copied = await copyText(document.getElementById(button.dataset.copy));
    button.nextElementSibling.textContent = copied ? button.dataset.done : button.dataset.failed;
  });
});

// Without this, the menu of languages stays open until its own button closes it.
each("details.languages", (menu) => {
  document.addEventListener("click", (event) => { menu.open &&= menu.contains(event.target); });
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
});
