
"use strict";
// Shows answers that were solved beforehand. All text from the project goes in as text, never as markup.
const { steps, sliders, answers, shared } = JSON.parse(document.getElementById("data").textContent);
const PARTS = 10000;
const NARROW = 520;
const MARGIN = { left: 54, right: 22, top: 14 };
// An axis holds still as the answers change, until the curves outgrow it or fill less than this share of it.
const LEAST_FILL = 0.3;

const byId = (id) => document.getElementById(id);
const lastStep = steps.length - (sliders.length > 0 ? 0 : 1);
const stops = sliders.map((slider) => slider.start);
const axes = new Map();
let step = 0;
let withheld = false;

function element(tag, attributes = {}, ...children) {
  const node = ["svg", "path", "text"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function tinted(item, kind, outline) {
  return element("path", { class: `tinted ${kind}`, style: `--light: ${item.light}; --dark: ${item.dark}`, d: outline });
}

function brief(value, percent) {
  const size = Math.abs(value);
  const plain = (number) => number.toLocaleString("en-GB", { maximumSignificantDigits: 4 });
  const text = value === 0 ? "0"
    : percent ? plain(100 * value) + "%"
    : size < 1e-4 || size >= 1e12 ? Number(value.toPrecision(3)).toExponential()
    : size >= 1e9 ? plain(value / 1e9) + " bn"
    : size >= 1e6 ? plain(value / 1e6) + " M"
    : plain(value);
  return text.replaceAll("-", "−");
}

function roundValues(low, high, most) {
  const rough = (high - low) / Math.max(2, most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * [1, 2, 2.5, 5, 10].find((factor) => rough <= factor * power * (1 + 1e-9));
  const first = Math.ceil(low / gap);
  return Array.from({ length: Math.floor(high / gap) - first + 1 }, (_, i) => (first + i) * gap);
}

function axisFor(key, { low, high }) {
  const old = axes.get(key);
  const holds = old && low >= old.low && high <= old.high && high - low >= LEAST_FILL * (old.high - old.low);
  axes.set(key, holds ? old : { low, high });
  return axes.get(key);
}

function legend(frame) {
  const key = (item, kind, outline) => element("span", {}, element("svg", { "aria-hidden": true }, tinted(item, kind, outline)), item.name);
  const line = "M1 5H21";
  const box = "M1 0H21V10H1Z";
  const named = (item) => item.name !== "";
  return element("figcaption", {},
    element("b", {}, frame.title),
    element("span", { class: "unit" }, frame.unit),
    ...frame.series.filter(named).map((one) => key(one, one.line, { dots: "M11 5h0", stacked: box }[one.line] ?? line)),
    ...frame.levels.filter(named).map((level) => key(level, "level", line)),
    ...frame.bands.filter(named).map((band) => key(band, "band", box)));
}

function drawAxes(svg, frame, plot) {
  const label = (x, y, anchor, text) => svg.append(element("text", { x, y, "text-anchor": anchor }, text));
  const path = (kind, d) => svg.append(element("path", { class: kind, d }));
  if (frame.today > 0 && frame.today < PARTS) {
    path("past", `M${plot.x(0)} ${MARGIN.top}H${plot.x(frame.today)}V${plot.floor}H${plot.x(0)}Z`);
    path("axis", `M${plot.x(frame.today)} ${MARGIN.top}V${plot.floor}`);
    label(plot.x(frame.today), MARGIN.top - 3, "middle", "today");
  }
  for (const value of roundValues(plot.low, plot.high, (plot.floor - MARGIN.top) / 24)) {
    path("grid", `M${plot.x(0)} ${plot.y(value)}H${plot.x(PARTS)}`);
    label(MARGIN.left - 5, plot.y(value) + 4, "end", brief(value, frame.percent));
  }
  path("axis", `M${plot.x(0)} ${plot.floor}H${plot.x(PARTS)}`);
  for (const [position, text] of plot.width < NARROW ? frame.fewTicks : frame.ticks) {
    path("axis", `M${plot.x(position)} ${plot.floor}v4`);
    label(plot.x(position), plot.floor + 16, "middle", text);
  }
  if (plot.named) {
    label(plot.x(PARTS / 2), plot.floor + 31, "middle", frame.across);
  }
}

function drawCurves(svg, chart, frame, plot) {
  const points = (curve) => shared[curve].flatMap((x, i, all) => (i % 2 ? [] : [`${plot.x(x)} ${plot.y(all[i + 1])}`]));
  const outlines = {
    dots: (all) => all.map((point) => `M${point}h0`).join(""),
    stacked: (all) => `M${plot.x(0)} ${plot.y(0)}L${all.join("L")}V${plot.y(0)}Z`,
  };
  // An inner picture cuts off what runs over the top.
  const inside = element("svg", { y: MARGIN.top - 2, height: plot.floor, viewBox: `0 ${MARGIN.top - 2} ${plot.width} ${plot.floor}` });
  chart.bands.forEach(([low, high], i) => inside.append(tinted(frame.bands[i], "band", `M${[...points(high), ...points(low).reverse()].join("L")}Z`)));
  // The first series is the one that matters, and lies on top.
  for (let i = chart.curves.length - 1; i >= 0; i--) {
    const series = frame.series[i];
    const all = points(chart.curves[i]);
    if (all.length > 0) {
      inside.append(tinted(series, series.line, outlines[series.line]?.(all) ?? `M${all.join("L")}`));
    }
  }
  frame.levels.forEach((level) => inside.append(tinted(level, "level", `M${plot.x(0)} ${plot.y(level.value)}H${plot.x(PARTS)}`)));
  svg.append(inside);
  const top = Math.max(...chart.curves.flatMap((curve) => shared[curve].filter((_, i) => i % 2)));
  if (top > plot.high) {
    svg.append(element("text", { x: MARGIN.left + 28, y: MARGIN.top + 10 }, `↑ ${brief(top, frame.percent)} at first`));
  }
}

function drawChart(chart, index, all) {
  const frame = shared[chart.frame];
  const svg = element("svg", { role: "img", "aria-label": `Chart of ${frame.title}` });
  byId("charts").append(element("figure", {}, legend(frame), svg));
  const { width, height } = svg.getBoundingClientRect();
  const { low, high } = axisFor(`${frame.key} ${frame.percent}`, chart);
  const named = frame.across !== "" && index === all.length - 1;
  const floor = height - (named ? 36 : 22);
  const x = (position) => +(MARGIN.left + (position / PARTS) * (width - MARGIN.left - MARGIN.right)).toFixed(1);
  const y = (value) => +(floor - 2 - ((value - low) / (high - low)) * (floor - 2 - MARGIN.top)).toFixed(1);
  const plot = { width, floor, low, high, named, x, y };
  drawAxes(svg, frame, plot);
  drawCurves(svg, chart, frame, plot);
}

function currentAnswer() {
  if (withheld) {
    return { finding: "The charts still show the step before. What do you expect now?", warning: "", cautions: [], figures: [], charts: answers[step - 1].charts };
  }
  const setting = sliders.reduce((index, slider, i) => index * slider.stops.length + stops[i], 0);
  return answers[step < steps.length ? step : steps.length + setting];
}

function showStep() {
  const shown = steps[step] ?? { name: "Try it yourself", caption: "Move the sliders, and see what changes." };
  byId("lesson").hidden = steps.length === 0;
  byId("sliders").hidden = sliders.length === 0 || step < steps.length;
  byId("step").textContent = shown.name;
  byId("caption").textContent = shown.caption;
  byId("counter").textContent = `${step + 1} of ${lastStep + 1}`;
  byId("next").textContent = withheld ? "Show the answer" : "Next";
  // A disabled button would lose the keyboard's focus.
  byId("back").setAttribute("aria-disabled", step === 0);
  byId("next").setAttribute("aria-disabled", step === lastStep && !withheld);
}

function showAnswer() {
  const answer = currentAnswer();
  byId("warning").textContent = answer.warning;
  byId("finding").textContent = answer.finding;
  byId("cautions").replaceChildren(...answer.cautions.map((text) => element("li", {}, shared[text])));
  byId("figures").replaceChildren(...answer.figures.map((figure) => element("div", {},
    element("dt", {}, figure.label),
    element("dd", {}, figure.value),
    element("dd", { class: figure.doubtful ? "note alarm" : "note" }, figure.note))));
  const paired = answer.figures.some((figure) => figure.value.includes("→"));
  byId("reading").textContent = paired ? "Arrows read: without control → with control." : "";
  // The page must not shrink while it is redrawn, or a slider would move from under the finger.
  const charts = byId("charts");
  charts.style.minHeight = `${charts.offsetHeight}px`;
  charts.style.setProperty("--lanes", Math.max(1, answer.charts.length - 1));
  charts.replaceChildren();
  answer.charts.forEach(drawChart);
  if (answer.charts.length > 0) {
    charts.style.minHeight = "";
  }
}

function move(by) {
  if (by > 0 && withheld) {
    withheld = false;
  } else if (step + by >= 0 && step + by <= lastStep) {
    step += by;
    withheld = by > 0 && step < steps.length && byId("guess").checked;
  }
  showStep();
  showAnswer();
}

sliders.forEach((slider, i) => {
  const value = element("span");
  const input = element("input", { id: `slider-${i}`, type: "range", min: 0, max: slider.stops.length - 1, value: slider.start, autocomplete: "off", "aria-label": slider.label });
  const label = () => {
    value.textContent = slider.stops[stops[i]];
    input.setAttribute("aria-valuetext", `${slider.stops[stops[i]]} ${slider.unit}`.trim());
  };
  input.addEventListener("input", () => {
    stops[i] = input.valueAsNumber;
    label();
    showAnswer();
  });
  label();
  byId("sliders").append(element("label", { for: input.id }, slider.label, element("b", {}, value, " ", element("small", {}, slider.unit))), input);
});
byId("back").addEventListener("click", () => move(-1));
byId("next").addEventListener("click", () => move(1));
addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (by && event.target.type !== "range" && !event.altKey && !event.ctrlKey && !event.metaKey) {
    move(by);
  }
});
addEventListener("resize", showAnswer);
move(0);
