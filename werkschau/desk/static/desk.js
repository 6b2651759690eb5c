// One key for each answer. Without this script, the buttons and their access keys do the same.
"use strict";

const choice = document.querySelector("#single-keys input");
let isAnswered = false;

if (choice) {
  choice.parentElement.hidden = false;
  choice.checked = localStorage.getItem("single-keys") !== "off";
  choice.addEventListener("change", () => {
    localStorage.setItem("single-keys", choice.checked ? "on" : "off");
  });
}

addEventListener("pageshow", () => (isAnswered = false));
addEventListener("keydown", (event) => {
  const isTyping = event.target.closest("input:not([type=checkbox]), select, textarea");
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
  // A key that is held down must not answer cases that nobody has seen.
  if (!choice?.checked || isTyping || !isPlain || event.repeat || isAnswered) return;
  const button = document.querySelector(`[data-key="${CSS.escape(event.key.toLowerCase())}"]`);
  if (button) {
    event.preventDefault();
    isAnswered = true;
    button.click();
  }
});
