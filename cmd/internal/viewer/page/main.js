// Puts the parts together, and draws a frame whenever something has changed.
"use strict";

/** Above so many turns a second, lighting each movement would only flash. */
const BLUR = 3.5;

/**
 * Fills the page from a recording, in place of any earlier one. Nothing is drawn until the next frame, or draw.
 * @param {Replay} replay @param {Terms} terms
 * @param {AbortSignal} signal ends this exhibit, so that another can have the page
 * @param {Bridge} [bridge] in the workbench
 */
function exhibit(replay, terms, signal, bridge) {
  const { recording } = replay;
  let asked = 0;
  const redraw = () => {
    document.body.dataset.state = "moving";
    asked ||= requestAnimationFrame(frame);
  };
  signal.addEventListener("abort", () => cancelAnimationFrame(asked));
  const player = new Player(replay, redraw);
  const passes = new Passes(replay);
  showHeading(replay);
  showOutcome(recording);
  const counting = new CountingApparatus(replay, signal);
  const stage = new Stage(replay, counting, redraw, signal);
  const label = new Label(replay, terms);
  const listing = new Listing(replay, passes, player, signal);
  const timeline = new Timeline(replay, (moment) => player.seek(moment), signal);
  const controls = new Controls(replay, player, signal);
  const address = bridge ?? new Address(replay, passes, player);
  const output = new Output(replay);
  const plates = new Plates(recording, terms, signal);
  const steering = new Steering(replay, terms);
  const tour = new Tour(replay, player, terms, signal);
  terms.markWithin(".meters dt, #wheel-key li, #phase-key li");

  function frame() {
    player.advance();
    draw();
  }

  function draw() {
    cancelAnimationFrame(asked);
    asked = 0;
    const scene = sceneAt(replay, prefersStill() ? Math.floor(player.moment) : player.moment, player.card);
    scene.counting = counting.stacksAt(scene);
    label.show(scene, !player.moving);
    listing.show(scene);
    timeline.show(scene);
    controls.show();
    stage.show(scene, player.pace > BLUR * scene.length);
    plates.show(scene, stage.plan, counting.berths);
    showValues(scene, stage.plan, recording.run.decimals);
    output.show(scene);
    steering.show(scene);
    tour.show();
    address.keep(player.playing ? Math.floor(player.moment) : player.goal, player.card);
    if (player.moving || player.playing || !stage.layout.settled) redraw();
    else document.body.dataset.state = "resting";
  }

  for (const canvas of [canvasById("stage"), canvasById("counting")]) whenResized(canvas, () => isSharp(canvas) || redraw(), signal);
  byId("readings").addEventListener("toggle", redraw, { signal });
  return { replay, passes, player, controls, sight: stage.layout.sight, draw };
}

async function start() {
  measureFittings();
  if (!document.getElementById("recording")) return void Object.assign(window, { bridge: new Bridge() });
  const recording = await loadRecording();
  exhibit(new Replay(recording), new Terms(recording.glossary), new AbortController().signal).draw();
}

addEventListener("DOMContentLoaded", () =>
  start().catch((error) => {
    byId("notice").hidden = false;
    setText(byId("notice"), `This browser cannot replay the recording (${error}). Try a newer one.`);
    throw error;
  }));
