// Puts the parts together, and draws a frame whenever something has changed.
"use strict";

/** Above so many turns a second, lighting each movement would only flash. */
const BLUR = 3.5;

/** @param {Recording} recording */
function exhibit(recording) {
  const replay = new Replay(recording);
  let asked = false;
  const redraw = () => {
    document.body.dataset.state = "moving";
    if (!asked) requestAnimationFrame(frame);
    asked = true;
  };
  const player = new Player(replay, redraw);
  const passes = new Passes(replay);
  const terms = new Terms(recording.glossary);
  document.body.classList.toggle("framed", Boolean(recording.framed));
  showHeading(replay);
  showOutcome(recording);
  measureFittings();
  const counting = new CountingApparatus(replay);
  const stage = new Stage(replay, counting, redraw);
  const label = new Label(replay, terms);
  const listing = new Listing(replay, passes, player);
  const timeline = new Timeline(replay, (moment) => player.seek(moment));
  const controls = new Controls(replay, player);
  const address = recording.framed ? new Bridge(replay, passes, player) : new Address(replay, passes, player);
  const output = new Output(replay);
  const plates = new Plates(recording, terms);
  const steering = new Steering(replay, terms);
  const tour = new Tour(replay, player, terms);
  if (recording.framed) new Handover(replay, player, controls, stage.layout.sight, draw);
  terms.markWithin(".meters dt, #wheel-key li, #phase-key li");

  function frame() {
    asked = false;
    player.advance();
    draw();
  }

  function draw() {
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

  new ResizeObserver(redraw).observe(byId("stage"));
  new ResizeObserver(redraw).observe(byId("counting"));
  byId("readings").addEventListener("toggle", redraw);
  frame();
}

addEventListener("DOMContentLoaded", () =>
  loadRecording().then(exhibit).catch((error) => {
    byId("notice").hidden = false;
    setText(byId("notice"), `This browser cannot replay the recording (${error}). Try a newer one.`);
    throw error;
  }));
