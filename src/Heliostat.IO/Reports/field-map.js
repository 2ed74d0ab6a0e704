// The field map: a canvas, since a page cannot hold an element for each of 100,000 heliostats.
(() => {
  'use strict';
  const byId = id => document.getElementById(id);
  const data = JSON.parse(byId('field-data').textContent);
  const [canvas, ring, tip, legend] = ['map', 'ring', 'tip', 'legend'].map(byId);
  const pen = canvas.getContext('2d');
  const [ink, muted, grid, orange] = ['#1f2933', '#9aa5b1', '#e4e7eb', '#d55e00'];

  // Okabe and Ito's colours, which colour-blind readers can tell apart, and then hues by the golden angle.
  const hue = index => ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#1f2933', '#c9bc1f'][index] ?? `hsl(${137.5 * index} 60% 45%)`;

  // A column of one value stands for that value throughout.
  function unpack(base64, length) {
    const text = atob(base64);
    const bytes = new DataView(new ArrayBuffer(text.length));
    for (let i = 0; i < text.length; i++) bytes.setUint8(i, text.charCodeAt(i));
    const stored = text.length / 4;
    return new Float32Array(length ?? stored).map((_, i) => bytes.getFloat32(4 * (i % stored), true));
  }

  const [xs, ys, zs] = [data.x, data.y, data.z].map(column => unpack(column, data.count));
  const losses = data.losses.map(column => unpack(column, data.count));
  const quantities = [xs.map((_, i) => losses.reduce((product, loss) => product * loss[i], 1)), ...losses];
  const categories = data.categories.map(category => ({ ...category, chosen: unpack(category.chosen, data.count) }));
  const [sizes, mwhPerEfficiency] = [data.mirrorMeters, data.mwhPerEfficiency].map(column => column && unpack(column, data.count));
  const [include, exclude] = [data.include, data.exclude].map(rings => rings.map(axes => axes.map(axis => unpack(axis))));
  const range = values => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const format = (value, digits) => (Number(value.toFixed(digits)) + 0).toLocaleString('en-US', { minimumFractionDigits: digits });

  // The whole field and the towers, in metres.
  const [[west, east], [south, north]] = [xs, ys].map((axis, i) => range([...range(axis), ...data.towers.map(tower => tower[i])]));
  const [smallest, largest] = range(sizes);
  const border = largest + 0.03 * Math.max(east - west, north - south);
  const whole = { x: (west + east) / 2, y: (south + north) / 2, width: east - west + 2 * border, height: north - south + 2 * border };

  const view = { x: whole.x, y: whole.y, zoom: 1 };
  let area, colouring, drag, isQueued = false;
  const scale = () => view.zoom * Math.min(area.width / whole.width, area.height / whole.height);
  const toScreen = (x, y, s = scale()) => [area.left + area.width / 2 + (x - view.x) * s, area.top + area.height / 2 - (y - view.y) * s];
  const toField = (left, top) => [view.x + (left - area.left - area.width / 2) / scale(), view.y - (top - area.top - area.height / 2) / scale()];
  const markerRadius = (size, s = scale()) => Math.max(data.count > 30000 ? 0.9 : 1.7, 0.56 * size * s);

  // Heliostats are grouped by colour, since changing the colour is what takes time.
  function colourBy(quantity) {
    const category = categories[quantity - quantities.length];
    legend.hidden = !category;
    if (category) return colourByName(quantity, category);
    const values = quantities[quantity];
    const [least, max] = range(values);
    const min = max > 0 ? Math.min(least, max * 0.999) : 0;
    const groups = data.palette.map(() => []);
    const top = max > 0 ? max : 1;
    values.forEach((value, i) => groups[Math.round((value - min) / (top - min) * (groups.length - 1))].push(i));
    colouring = { quantity, min, max: top, groups, colours: data.palette };
  }

  function colourByName(quantity, { names, chosen }) {
    const groups = names.map(() => []);
    chosen.forEach((group, i) => groups[group].push(i));
    colouring = { quantity, groups, colours: names.map((_, group) => hue(group)) };
    legend.replaceChildren(...names.map((name, group) => {
      const item = Object.assign(document.createElement('li'), { textContent: `${name} (${format(groups[group].length, 0)})` });
      item.style.borderColor = hue(group);
      return item;
    }));
  }

  function ticks(min, max, pixels, spacing) {
    const rough = (max - min) * spacing / pixels;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
    const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    const first = Math.ceil(min / step - 1e-4);
    return Array.from({ length: Math.floor(max / step + 1e-4) - first + 1 }, (_, i) => [(first + i) * step, format((first + i) * step, digits)]);
  }

  function write(text, left, top, align, turn = 0) {
    pen.save();
    Object.assign(pen, { fillStyle: ink, font: '12px Arial, Helvetica, sans-serif', textAlign: align, textBaseline: 'middle' });
    pen.translate(left, top);
    pen.rotate(turn);
    pen.fillText(text, 0, 0);
    pen.restore();
  }

  function trace(points) {
    pen.beginPath();
    points.forEach(point => pen.lineTo(...point));
    pen.closePath();
  }

  function drawAxes() {
    const [right, bottom] = [area.left + area.width, area.top + area.height];
    const [[minX, maxY], [maxX, minY]] = [toField(area.left, area.top), toField(right, bottom)];
    pen.fillStyle = grid;
    for (const [x, label] of ticks(minX, maxX, area.width, 60)) {
      pen.fillRect(Math.floor(toScreen(x, 0)[0]), area.top, 1, area.height + 4);
      write(label, toScreen(x, 0)[0], bottom + 14, 'center');
    }
    for (const [y, label] of ticks(minY, maxY, area.height, 60)) {
      pen.fillRect(area.left - 4, Math.floor(toScreen(0, y)[1]), area.width + 4, 1);
      write(label, area.left - 8, toScreen(0, y)[1], 'right');
    }
    write(`East of the ${data.origin} (m)`, area.left + area.width / 2, bottom + 35, 'center');
    write(`North of the ${data.origin} (m)`, 8, area.top + area.height / 2, 'center', -Math.PI / 2);
    pen.strokeStyle = muted;
    pen.strokeRect(area.left + 0.5, area.top + 0.5, area.width, area.height);
  }

  function drawColourBar() {
    const left = area.left + area.width + 14;
    const shades = pen.createLinearGradient(0, area.top + area.height, 0, area.top);
    data.palette.forEach((colour, i) => shades.addColorStop(i / (data.palette.length - 1), colour));
    pen.fillStyle = shades;
    pen.fillRect(left, area.top, 14, area.height);
    pen.fillStyle = ink;
    for (const [value, label] of ticks(colouring.min, colouring.max, area.height, 50)) {
      const top = area.top + area.height * (colouring.max - value) / (colouring.max - colouring.min);
      pen.fillRect(left + 14, Math.floor(top), 4, 1);
      write(label, left + 21, top, 'left');
    }
    write(`${data.labels[colouring.quantity]} (fraction)`, left + 72, area.top + area.height / 2, 'center', -Math.PI / 2);
  }

  function drawLand(rings, colour, dashes) {
    pen.strokeStyle = colour;
    pen.setLineDash(dashes);
    for (const [x, y] of rings) {
      trace(Array.from(x, (_, i) => toScreen(x[i], y[i])));
      pen.stroke();
    }
  }

  function drawHeliostats() {
    const s = scale();
    const [originLeft, originTop] = toScreen(0, 0);
    colouring.groups.forEach((group, colour) => {
      pen.fillStyle = colouring.colours[colour];
      for (const i of group) {
        const left = originLeft + xs[i] * s, top = originTop - ys[i] * s, radius = markerRadius(sizes[i], s);
        if (left < -radius || top < -radius || left > area.left + area.width + radius || top > area.top + area.height + radius) continue;
        if (radius < 1.5) {
          pen.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
        } else {
          pen.beginPath();
          pen.arc(left, top, radius, 0, 2 * Math.PI);
          pen.fill();
        }
      }
    });
    pen.fillStyle = orange;
    for (const [left, top] of data.towers.map(tower => toScreen(...tower))) {
      trace([[left, top - 7], [left + 6, top + 4], [left - 6, top + 4]]);
      pen.fill();
    }
  }

  function draw() {
    const width = Math.max(canvas.clientWidth, 280);
    // A phone has no room for the colour bar's title.
    area = { left: 64, top: 8, width: width - (width < 480 ? 130 : 160) };
    area.height = Math.round(Math.max(Math.min(300, area.width), Math.min(680, area.width * whole.height / whole.width)));
    [canvas.width, canvas.height] = [width, area.height + 54].map(length => Math.round(length * devicePixelRatio));
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawAxes();
    if (legend.hidden) drawColourBar();
    pen.beginPath();
    pen.rect(area.left + 1, area.top + 1, area.width - 1, area.height - 1);
    pen.clip();
    drawHeliostats();
    pen.lineWidth = 1.5;
    drawLand(include, '#616e7c', []);
    drawLand(exclude, orange, [6, 4]);
    ring.hidden = tip.hidden = true;
  }

  function drawSoon() {
    if (isQueued) return;
    isQueued = true;
    requestAnimationFrame(() => { isQueued = false; draw(); });
  }

  function nearest(left, top) {
    if (left < area.left || left > area.left + area.width || top < area.top || top > area.top + area.height) return -1;
    const [x, y] = toField(left, top);
    let found = -1, least = ((markerRadius(largest) + 8) / scale()) ** 2;
    for (let i = 0; i < data.count; i++) {
      const distance = (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
      if (distance < least) [found, least] = [i, distance];
    }
    return found;
  }

  // Only textContent is set, so that a name stays text.
  function addRow(label, value, isChosen) {
    const row = tip.insertRow();
    const head = Object.assign(document.createElement('th'), { textContent: label, colSpan: value === undefined ? 2 : 1 });
    row.append(head);
    row.classList.toggle('chosen', isChosen === true);
    if (value !== undefined) row.insertCell().textContent = value;
  }

  function describe(i) {
    ring.hidden = tip.hidden = i < 0;
    if (i < 0) return;
    tip.replaceChildren();
    addRow(data.names?.[i] || `Heliostat ${i + 1}`);
    addRow(`x ${format(xs[i], 1)}, y ${format(ys[i], 1)}, z ${format(zs[i], 1)} m`);
    quantities.forEach((values, quantity) => addRow(data.labels[quantity], format(values[i], 4), quantity === colouring.quantity));
    categories.forEach(({ label, names, chosen }, index) => addRow(label, names[chosen[i]], quantities.length + index === colouring.quantity));
    if (mwhPerEfficiency) addRow('Absorbed in a year', `${format(mwhPerEfficiency[i] * quantities[0][i], 2)} MWh`);
    const [left, top] = toScreen(xs[i], ys[i]);
    const size = `${2 * markerRadius(sizes[i]) + 8}px`, gap = markerRadius(sizes[i]) + 14;
    Object.assign(ring.style, { left: `${left}px`, top: `${top}px`, width: size, height: size });
    tip.style.left = `${Math.max(0, left + gap + tip.offsetWidth > canvas.clientWidth ? left - gap - tip.offsetWidth : left + gap)}px`;
    tip.style.top = `${Math.max(0, Math.min(top - 20, canvas.clientHeight - tip.offsetHeight))}px`;
  }

  // The spot under the pointer stays where it is.
  function zoom(factor, left = area.left + area.width / 2, top = area.top + area.height / 2) {
    const [x, y] = toField(left, top);
    const closest = Math.max(2, Math.max(whole.width, whole.height) / (4 * smallest));
    const next = Math.min(closest, Math.max(0.5, view.zoom * factor));
    Object.assign(view, { x: x + (view.x - x) * view.zoom / next, y: y + (view.y - y) * view.zoom / next, zoom: next });
    drawSoon();
  }

  function pointer(event) {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  canvas.addEventListener('pointerdown', event => {
    drag = toField(...pointer(event));
    describe(nearest(...pointer(event)));
  });
  canvas.addEventListener('pointermove', event => {
    if (!drag || event.buttons === 0) return describe(nearest(...pointer(event)));
    const [x, y] = toField(...pointer(event));
    Object.assign(view, { x: view.x + drag[0] - x, y: view.y + drag[1] - y });
    drawSoon();
  });
  canvas.addEventListener('pointerleave', event => {
    drag = undefined;
    if (event.pointerType !== 'touch') describe(-1);
  });
  canvas.addEventListener('dblclick', event => zoom(event.shiftKey ? 0.5 : 2, ...pointer(event)));
  canvas.addEventListener('wheel', event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, ...pointer(event));
  }, { passive: false });
  byId('zoom-in').addEventListener('click', () => zoom(2));
  byId('zoom-out').addEventListener('click', () => zoom(0.5));
  byId('zoom-fit').addEventListener('click', () => {
    Object.assign(view, { x: whole.x, y: whole.y, zoom: 1 });
    drawSoon();
  });
  byId('field').addEventListener('change', event => {
    colourBy(Number(event.target.value));
    draw();
  });
  addEventListener('resize', drawSoon);

  byId('field').hidden = false;
  colourBy(0);
  draw();
})();
