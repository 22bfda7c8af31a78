// Tells the styles how much of the screen the heading and the console take, so
// that on a phone the case can have the rest.
"use strict";

function measureFittings() {
  const fittings = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".heading, .console")]);
  const observer = new ResizeObserver(() => {
    const height = fittings.reduce((sum, fitting) => sum + fitting.offsetHeight, 0);
    document.body.style.setProperty("--fittings", `${height}px`);
  });
  for (const fitting of fittings) observer.observe(fitting);
}
