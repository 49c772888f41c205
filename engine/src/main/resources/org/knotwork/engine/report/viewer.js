// Draws the result with a depth buffer of its own, so that it needs no WebGL.
"use strict";
const byId = (id) => document.getElementById(id);

// Shows the states that the controls choose, or else one field on the undeformed model.
function show(scene, canvas, onlyField) {
  const pen = canvas.getContext("2d");
  const sheet = document.createElement("canvas");
  const LEGEND = 130;

  function bytes(text) {
    const letters = atob(text);
    const all = new Uint8Array(letters.length);
    for (let i = 0; i < all.length; i++) all[i] = letters.charCodeAt(i);
    return all.buffer;
  }

  function unpack(packed) {
    const step = (packed.to - packed.from) / 65534;
    return Float64Array.from(new Uint16Array(bytes(packed.data)), (n) => (n === 65535 ? NaN : packed.from + step * n));
  }

  function colour(share) {
    const stop = Math.min(7, Math.floor(8 * share));
    const part = (at, shift) => (scene.colours[at] >> shift) & 255;
    return [16, 8, 0].map((shift) => part(stop, shift) + (8 * share - stop) * (part(stop + 1, shift) - part(stop, shift)));
  }

  const number = (value) => {
    const rounded = Number(value.toPrecision(4));
    return rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-3) ? rounded.toExponential() : String(rounded);
  };
  const palette = Array.from({ length: 256 }, (_, i) => colour(i / 255));
  const points = scene.points.map(unpack);
  const triangles = new Int32Array(bytes(scene.triangles));
  const segments = new Int32Array(bytes(scene.segments));
  const count = points[0].length;
  const screen = [0, 1, 2].map(() => new Float32Array(count));
  const normals = [0, 1, 2].map(() => new Float32Array(count));
  const light = new Float32Array(count);
  let state, field, moves, shares, view, centre, radius, pointer, dragged, waiting;

  function resetView() {
    view = { yaw: 0.6, pitch: 0.5, zoom: 1, x: 0, y: 0 };
  }

  function choose() {
    state = onlyField
      ? Object.assign({}, scene.states[0], { mode: false, magnification: 0 })
      : scene.states[byId("state").selectedIndex];
    field = onlyField || state.fields[byId("field").selectedIndex];
    moves = state.moves.map(unpack);
    shares = unpack(field.shares);
    const ends = points.map((axis, k) => axis.reduce(([low, high], at, i) => {
      const moved = at + state.magnification * moves[k][i];
      return [Math.min(low, at, moved), Math.max(high, at, moved)];
    }, [Infinity, -Infinity]));
    centre = ends.map(([low, high]) => (low + high) / 2);
    radius = Math.hypot(...ends.map(([low, high]) => high - low)) / 2;
    if (!onlyField) byId("swinging").hidden = !state.mode;
    redraw();
  }

  // To the right, up, and towards the eye.
  function axes() {
    const [c, s, level, steep] = [Math.cos(view.yaw), Math.sin(view.yaw), Math.cos(view.pitch), Math.sin(view.pitch)];
    return [[c, s, 0], [-s * steep, c * steep, level], [s * level, -c * level, steep]];
  }

  function project(factor, width, height, ratio) {
    const scale = (0.54 * view.zoom * Math.min(width - LEGEND * ratio, height)) / radius;
    const middle = [(width - LEGEND * ratio) / 2 + view.x * ratio, height / 2 + view.y * ratio, 0];
    axes().forEach((axis, k) => {
      for (let i = 0; i < count; i++) {
        let sum = 0;
        for (let j = 0; j < 3; j++) sum += axis[j] * (points[j][i] + factor * moves[j][i] - centre[j]);
        screen[k][i] = middle[k] + (k === 1 ? -scale : scale) * sum;
      }
    });
  }

  function shade() {
    normals.forEach((axis) => axis.fill(0));
    for (let t = 0; t < triangles.length; t += 3) {
      const a = triangles[t], b = triangles[t + 1], c = triangles[t + 2];
      for (let k = 0; k < 3; k++) {
        const p = screen[(k + 1) % 3], q = screen[(k + 2) % 3];
        const part = (p[b] - p[a]) * (q[c] - q[a]) - (q[b] - q[a]) * (p[c] - p[a]);
        normals[k][a] += part;
        normals[k][b] += part;
        normals[k][c] += part;
      }
    }
    for (let i = 0; i < count; i++) {
      const size = Math.hypot(normals[0][i], normals[1][i], normals[2][i]) || 1;
      light[i] = 0.62 + (0.38 * Math.abs(-0.1 * normals[0][i] - 0.45 * normals[1][i] + 0.887 * normals[2][i])) / size;
    }
  }

  // Returns the share of the legend under a pixel.
  function fill(image, depth, under) {
    const [x, y, z] = screen;
    shade();
    const { width, height, data } = image;
    let found = NaN;
    for (let t = 0; t < triangles.length; t += 3) {
      const a = triangles[t], b = triangles[t + 1], c = triangles[t + 2];
      const area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
      const left = Math.max(0, Math.ceil(Math.min(x[a], x[b], x[c]))), right = Math.min(width - 1, Math.max(x[a], x[b], x[c]));
      const bottom = Math.min(height - 1, Math.max(y[a], y[b], y[c]));
      for (let row = Math.max(0, Math.ceil(Math.min(y[a], y[b], y[c]))); row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const v = ((column - x[a]) * (y[c] - y[a]) - (row - y[a]) * (x[c] - x[a])) / area;
          const w = ((x[b] - x[a]) * (row - y[a]) - (y[b] - y[a]) * (column - x[a])) / area;
          const u = 1 - v - w, at = row * width + column, near = u * z[a] + v * z[b] + w * z[c];
          if (u >= -1e-6 && v >= -1e-6 && w >= -1e-6 && near > depth[at]) {
            const share = u * shares[a] + v * shares[b] + w * shares[c];
            const tint = palette[Math.round(255 * share)] || [176, 182, 190];
            const lit = u * light[a] + v * light[b] + w * light[c];
            depth[at] = near;
            for (let k = 0; k < 3; k++) data[4 * at + k] = lit * tint[k];
            data[4 * at + 3] = 255;
            found = at === under ? share : found;
          }
        }
      }
    }
    return found;
  }

  function outline(image, depth, grey, onlyBehind) {
    const [x, y, z] = screen;
    for (let s = 0; s < segments.length; s += 2) {
      const a = segments[s], b = segments[s + 1];
      const steps = Math.min(20000, 1 + Math.ceil(Math.hypot(x[b] - x[a], y[b] - y[a])));
      for (let i = 0; i <= steps; i++) {
        const column = Math.round(x[a] + ((x[b] - x[a]) * i) / steps), row = Math.round(y[a] + ((y[b] - y[a]) * i) / steps);
        const at = row * image.width + column;
        const seen = onlyBehind ? depth[at] === -Infinity : z[a] + ((z[b] - z[a]) * i) / steps + 1.5 > depth[at];
        if (seen && column >= 0 && column < image.width) {
          image.data.set([grey, grey, grey + 8, 255], 4 * at);
        }
      }
    }
  }

  function annotate(width, height, share) {
    pen.font = "14px system-ui, sans-serif";
    pen.textBaseline = "middle";
    const ink = getComputedStyle(document.body).color;
    for (let i = 0; i < 256; i++) {
      pen.fillStyle = `rgb(${palette[255 - i]})`;
      pen.fillRect(width - LEGEND, 50 + i, 20, 2);
    }
    pen.fillStyle = ink;
    pen.fillText(field.name + (field.unit ? ", " + field.unit : ""), width - LEGEND, 26, LEGEND - 6);
    const level = (at) => field.least + at * (field.greatest - field.least);
    const value = (at) => number(field.logarithmic ? Number((10 ** level(at)).toPrecision(2)) : level(at));
    const steps = field.logarithmic ? 3 : 4;
    for (let i = 0; i <= steps; i++) pen.fillText(value(1 - i / steps), width - LEGEND + 27, 50 + (256 * i) / steps);
    if (!Number.isNaN(share)) pen.fillText(`${value(share)} ${field.unit} under the pointer`, 14, 20);
    const [right, up] = axes();
    ["#d1242f", "#2a9134", "#2f7de1"].forEach((tint, k) => {
      pen.strokeStyle = pen.fillStyle = tint;
      pen.lineWidth = 2;
      pen.beginPath();
      pen.moveTo(54, height - 54);
      pen.lineTo(54 + 32 * right[k], height - 54 - 32 * up[k]);
      pen.stroke();
      pen.fillText("xyz"[k], 50 + 42 * right[k], height - 54 - 42 * up[k]);
    });
  }

  function draw(time) {
    waiting = false;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const swinging = state.mode && byId("swing").checked;
    const ratio = dragged || swinging ? 1 : 2;
    const factor = state.magnification * byId("scale").value;
    if (!onlyField) byId("factor").textContent = state.mode ? "" : "\u00d7 " + number(factor);
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    [sheet.width, sheet.height] = [width * ratio, height * ratio];
    const image = new ImageData(sheet.width, sheet.height);
    const depth = new Float32Array(sheet.width * sheet.height).fill(-Infinity);
    project(factor * (swinging ? Math.sin(time / 250) : 1), sheet.width, sheet.height, ratio);
    const share = fill(image, depth, pointer ? ratio * (Math.round(pointer.y) * sheet.width + Math.round(pointer.x)) : -1);
    outline(image, depth, 30, false);
    project(0, sheet.width, sheet.height, ratio);
    outline(image, depth, 130, true);
    sheet.getContext("2d").putImageData(image, 0, 0);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.drawImage(sheet, 0, 0, width, height);
    annotate(width, height, share);
    if (swinging) redraw();
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  const listen = (target, type, action) => target.addEventListener(type, (event) => {
    action(event);
    redraw();
  }, { passive: false });
  if (!onlyField) {
    scene.states.forEach((one) => byId("state").add(new Option(one.name)));
    scene.states[0].fields.forEach((one) => byId("field").add(new Option(one.name)));
    ["state", "field"].forEach((id) => listen(byId(id), "change", choose));
    ["scale", "swing"].forEach((id) => listen(byId(id), "input", redraw));
  }
  listen(window, "resize", redraw);
  listen(canvas, "dblclick", resetView);
  listen(canvas, "pointerdown", (event) => {
    dragged = true;
    pointer = { x: event.offsetX, y: event.offsetY };
    canvas.setPointerCapture(event.pointerId);
  });
  listen(canvas, "lostpointercapture", () => (dragged = false));
  listen(canvas, "pointerleave", () => (pointer = null));
  listen(canvas, "pointermove", (event) => {
    const [x, y] = dragged && pointer ? [event.offsetX - pointer.x, event.offsetY - pointer.y] : [0, 0];
    if (event.shiftKey || event.buttons > 1) {
      view.x += x;
      view.y += y;
    } else {
      view.yaw -= x / 150;
      view.pitch += y / 150;
    }
    pointer = { x: event.offsetX, y: event.offsetY };
  });
  listen(canvas, "wheel", (event) => {
    event.preventDefault();
    view.zoom = Math.min(100, Math.max(0.1, view.zoom * (event.deltaY < 0 ? 1.15 : 1 / 1.15)));
  });
  resetView();
  choose();
}

const written = JSON.parse(byId("scene").textContent);
show(written, byId("view"));
written.maps.forEach((field) => show(written, byId("map"), field));
