// Listens to what is drawn on the stage, so that a test reads the wheels that a
// person would see, and not the page's own idea of them.
(() => {
  let drawn = { wheels: [], words: [] };
  window.seenBetweenFigures = false;
  const listen = (method, note, id = "stage") => {
    const original = CanvasRenderingContext2D.prototype[method];
    CanvasRenderingContext2D.prototype[method] = function (...args) {
      if (this.canvas.id === id) note(...args);
      return original.apply(this, args);
    };
  };
  listen("clearRect", () => (drawn = { wheels: [], words: [] }));
  listen("fillText", (text, x, y) => drawn.words.push({ text, x, y }));
  listen("drawImage", ({ dataset }, x, y, width, height) => {
    drawn.wheels.push({ kind: dataset.kind, position: Number(dataset.position), x: x + width / 2, y: y + height / 2, height });
    window.seenBetweenFigures ||= !Number.isInteger(Number(dataset.position));
  });

  // The wheels of a counter are drawn after its name, from the highest down, and a second set lies under the first.
  let counters = [];
  listen("clearRect", () => (counters = []), "counting");
  listen("fillText", (text, x, y) => counters.push({ text, x, y, wheels: [] }), "counting");
  listen("drawImage", ({ dataset }, x, y) => counters.at(-1).wheels.push({ ...dataset, x, y }), "counting");
  window.drawnCounters = () => Object.fromEntries(counters.map(({ text, x, y, wheels }) => {
    const cageOf = (wheel) => (wheel.kind === "sign" ? -1 : new Set(wheels.map((w) => w.x).filter((right) => right > wheel.x)).size);
    const read = wheels.map((wheel) => ({ cage: cageOf(wheel), position: Number(wheel.position), second: wheel.y > wheels[0].y }));
    return [text.replace("↑", "").replace(/^S/, "selector "), { x, y, ranUp: text.endsWith("↑"), wheels: read }];
  }));

  window.placeOfWord = (text) => drawn.words.find((word) => word.text === text).x;

  window.drawnWords = () => drawn.words.map((word) => word.text);

  window.thinnestWheel = () => Math.min(...drawn.wheels.map((wheel) => wheel.height));

  // Scrolls through columns that are too tall for the stage, and joins up what comes into sight.
  const everyWheel = async () => {
    const scroller = document.querySelector("#scroller");
    const [before, excess] = [scroller.scrollTop, scroller.scrollHeight - scroller.clientHeight];
    if (excess === 0) return drawn.wheels;
    const scrollTo = async (top) => {
      scroller.scrollTop = top;
      for (let frame = 0; frame < 2 || document.body.dataset.state !== "resting"; frame++) await new Promise(requestAnimationFrame);
    };
    const wheels = new Map();
    for (let top = 0; top < excess + 50; top += 50) {
      await scrollTo(-top);
      for (const wheel of drawn.wheels) {
        const y = wheel.kind === "sign" ? -Infinity : Math.round(wheel.y + scroller.scrollTop);
        wheels.set(`${wheel.x} ${y}`, { ...wheel, y });
      }
    }
    await scrollTo(before);
    return [...wheels.values()];
  };

  // Gives each named axis its two sets of wheels, from the floor up. A second set stands to the right of the shaft.
  window.drawnAxes = async () => {
    const wheels = await everyWheel();
    const top = Math.min(...drawn.wheels.map((wheel) => wheel.y));
    const names = drawn.words.filter(({ text, y }) => y < top && /^(v\d+|T\d|in|eg|head|tail|spare)/.test(text));
    const axes = {};
    for (const wheel of wheels.toSorted((a, b) => b.y - a.y)) {
      const name = names.reduce((a, b) => (Math.abs(b.x - wheel.x) < Math.abs(a.x - wheel.x) ? b : a));
      const axis = (axes[name.text.replace("′", "'").replace(/^(in|eg)\b/, (short) => (short === "in" ? "ingress" : "egress"))] ??= [[], []]);
      axis[Number(wheel.x > name.x + 2)].push({ kind: wheel.kind, position: wheel.position });
    }
    return axes;
  };
})();
