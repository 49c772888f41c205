// Plays the frames of a plane flow on a canvas.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const scene = JSON.parse(byId("scene").textContent);
  const canvas = byId("view");
  const pen = canvas.getContext("2d");
  const SHADES = 64;
  const KEY = 44;
  let view = null;
  let timer = 0;

  const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer;
  const numbers = ({ from, to, data }) =>
    Float64Array.from(new Uint16Array(bytes(data)), (step) => from + ((to - from) * step) / 0xfffe);

  const shades = Array.from({ length: SHADES }, (_, shade) => {
    const place = (shade / (SHADES - 1)) * (scene.colours.length - 1);
    const stop = Math.min(scene.colours.length - 2, Math.floor(place));
    const part = (shift) =>
      ((scene.colours[stop] >> shift) & 255) * (stop + 1 - place) + ((scene.colours[stop + 1] >> shift) & 255) * (place - stop);
    return `rgb(${part(16)},${part(8)},${part(0)})`;
  });

  function fit() {
    const [left, bottom, right, top] = scene.window;
    const scale = Math.min(canvas.clientWidth / (right - left), (canvas.clientHeight - KEY) / (top - bottom));
    view = { x: (left + right) / 2, y: (bottom + top) / 2, scale };
  }

  function onScreen([xs, ys]) {
    return [
      numbers(xs).map((x) => canvas.clientWidth / 2 + view.scale * (x - view.x)),
      numbers(ys).map((y) => (canvas.clientHeight - KEY) / 2 - view.scale * (y - view.y)),
    ];
  }

  function trace(colour, width, lines) {
    pen.beginPath();
    lines.forEach((line) => line.forEach(([x, y], k) => (k ? pen.lineTo(x, y) : pen.moveTo(x, y))));
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke();
  }

  function fill(frame, x, y, field, values) {
    const corners =
      typeof frame.triangles === "string" ? new Uint32Array(bytes(frame.triangles)) : numbers(frame.triangles).map(Math.round);
    const paths = shades.map(() => new Path2D());
    for (let k = 0; k < corners.length; k += 3) {
      const [a, b, c] = corners.slice(k, k + 3);
      const share = ((values[a] + values[b] + values[c]) / 3 - field.least) / (field.greatest - field.least) || 0;
      const path = paths[Math.max(0, Math.min(SHADES - 1, Math.floor(share * SHADES)))];
      path.moveTo(x[a], y[a]);
      path.lineTo(x[b], y[b]);
      path.lineTo(x[c], y[c]);
      path.lineTo(x[a], y[a]);
    }
    pen.lineWidth = 0.6;
    pen.lineJoin = "round";
    paths.forEach((path, shade) => {
      pen.fillStyle = pen.strokeStyle = shades[shade];
      pen.fill(path);
      pen.stroke(path);
    });
  }

  function key(field, ink) {
    const top = canvas.clientHeight - KEY;
    pen.clearRect(0, top, canvas.clientWidth, KEY);
    shades.forEach((shade, k) => {
      pen.fillStyle = shade;
      pen.fillRect(16 + 4 * k, top + 6, 4.5, 12);
    });
    pen.fillStyle = ink;
    pen.font = "13px system-ui, sans-serif";
    pen.textAlign = "right";
    pen.fillText(Number(field.greatest.toPrecision(3)), 16 + 4 * SHADES, top + 34);
    pen.textAlign = "left";
    pen.fillText(Number(field.least.toPrecision(3)), 16, top + 34);
    pen.fillText(`${field.name}, ${field.unit}`, 28 + 4 * SHADES, top + 17);
  }

  function draw() {
    const index = Number(byId("frame").value);
    const frame = scene.frames[index];
    const field = scene.fields[byId("field").selectedIndex];
    const ink = getComputedStyle(document.body).color;
    canvas.width = canvas.clientWidth * window.devicePixelRatio;
    canvas.height = canvas.clientHeight * window.devicePixelRatio;
    pen.scale(window.devicePixelRatio, window.devicePixelRatio);
    const [x, y] = onScreen(frame.places);
    fill(frame, x, y, field, numbers(field.frames[index]));
    if (byId("rows").checked) {
      const chain = ([first, length, last]) => Array.from({ length }, (_, k) => (k + 1 < length ? first + k : last));
      trace("rgba(255,255,255,0.5)", 0.5, frame.rows.slice(1, -1).map((row) => chain(row).map((k) => [x[k], y[k]])));
    }
    trace(ink, 2, frame.walls.map(onScreen).map(([xs, ys]) => Array.from(xs, (at, k) => [at, ys[k]])));
    key(field, ink);
    byId("time").textContent = frame.name;
  }

  byId("play").addEventListener("click", () => {
    clearInterval(timer);
    const step = () => {
      byId("frame").value = (Number(byId("frame").value) + 1) % scene.frames.length;
      draw();
    };
    timer = timer ? 0 : setInterval(step, 120);
    byId("play").textContent = timer ? "Pause" : "Play";
  });
  canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) {
      view.x -= event.movementX / view.scale;
      view.y += event.movementY / view.scale;
      draw();
    }
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const factor = event.deltaY < 0 ? 1.25 : 0.8;
      view.x += ((event.offsetX - canvas.clientWidth / 2) / view.scale) * (1 - 1 / factor);
      view.y -= ((event.offsetY - (canvas.clientHeight - KEY) / 2) / view.scale) * (1 - 1 / factor);
      view.scale *= factor;
      draw();
    },
    { passive: false }
  );
  const reset = () => {
    fit();
    draw();
  };
  canvas.addEventListener("dblclick", reset);
  window.addEventListener("resize", reset);
  scene.fields.forEach((field) => byId("field").add(new Option(field.name)));
  byId("frame").max = scene.frames.length - 1;
  byId("frame").value = scene.frames.length - 1;
  ["frame", "field", "rows"].forEach((id) => byId(id).addEventListener("input", draw));
  reset();
})();
