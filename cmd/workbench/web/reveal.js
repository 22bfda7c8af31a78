// Brings a panel into sight when a button opens it, since it may lie below the screen.

export function revealPanels() {
  const observer = new MutationObserver((changes) => {
    const opened = new Set(changes.filter(({ oldValue }) => oldValue !== null).map(({ target }) => target));
    const typing = document.activeElement?.matches("input, textarea, [contenteditable]");
    if (typing || !navigator.userActivation?.hasBeenActive) return;
    // The first is scrolled to last, so that it stays in sight if they do not all fit.
    for (const panel of panels.filter((panel) => opened.has(panel)).reverse()) panel.scrollIntoView({ block: "nearest" });
  });
  const panels = [...document.querySelectorAll(".desk > [hidden]")];
  for (const panel of panels) observer.observe(panel, { attributeFilter: ["hidden"], attributeOldValue: true });
}
