// Brings a panel into sight when a button opens it, since it may lie below the screen.
// Its figures come later, so it is kept in sight as the page grows, until the user next acts.

export function revealPanels() {
  const panels = [...document.querySelectorAll(".desk > *")];
  /** @type {Set<Node>} */
  const opened = new Set();
  function reveal() {
    // The first is scrolled to last, so that it stays in sight if they do not all fit.
    for (const panel of panels.filter((panel) => opened.has(panel)).reverse()) panel.scrollIntoView({ block: "nearest" });
  }
  const sizes = new ResizeObserver(reveal);
  const openings = new MutationObserver((changes) => {
    const typing = document.activeElement?.matches("input, textarea, [contenteditable]");
    if (typing || !navigator.userActivation?.hasBeenActive) return;
    for (const { target, oldValue } of changes) if (oldValue !== null) opened.add(target);
  });
  for (const panel of panels) {
    sizes.observe(panel);
    openings.observe(panel, { attributeFilter: ["hidden"], attributeOldValue: true });
  }
  for (const type of ["keydown", "pointerdown", "wheel", "blur"]) addEventListener(type, () => opened.clear(), { passive: true });
}
