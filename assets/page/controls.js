// The page's controls. Every exhibit gets the same keys, values and time.

const page = JSON.parse(document.getElementById("data").textContent);
const figures = [...document.querySelectorAll(".exhibit")];
const exhibits = figures.map((figure, index) => new Exhibit(figure, page.exhibits[index], page));
const runtimes = exhibits.map((exhibit) => exhibit.runtime);
const [first] = runtimes;
const control = (id) => document.getElementById(id) ?? document.createElement("input");
const KEYBOARD = { ArrowUp: UP, ArrowDown: DOWN, ArrowLeft: LEFT, ArrowRight: RIGHT, Enter: ENTER, Backspace: BACK };
const TICK_MS = 20;
let millis = 0;

function refresh() {
  for (const exhibit of exhibits) exhibit.update(millis, control("typed").value);
  // Setting a list that is open would close it.
  for (const [id, value] of [["screen", first.position.screen], ["language", first.language]]) {
    if (control(id).value !== String(value)) control(id).value = value;
  }
}

function everywhere(change) {
  runtimes.forEach(change);
  refresh();
}

function press(key) {
  control("typed").value = "";
  everywhere((runtime) => runtime.press(key));
}

/** A reading ramps round its range, or wanders about its start. */
function move({ variable, direction, step, start }) {
  const { value, min, max } = first.variables[variable];
  const wander = () => (Math.random() * 12 - 6 >= (value - start) / step ? 1 : -1);
  let next = value + step * (direction || wander());
  if (direction === 0) next = clamp(next, min, max);
  else if (next < min || next > max) next = direction > 0 ? min : max;
  for (const runtime of runtimes) runtime.set(variable, next);
}

function tick() {
  millis += TICK_MS;
  if (control("live").checked) {
    page.motions.filter((motion) => millis % motion.millis < TICK_MS).forEach(move);
    const { screen } = first.position;
    if (millis - first.shownSince >= page.slideMillis[screen]) {
      for (const runtime of runtimes) runtime.startAt((screen + 1) % page.slideMillis.length);
    }
  }
  refresh();
}

for (const button of document.querySelectorAll("[data-key]")) {
  button.addEventListener("click", () => press(Number(button.dataset.key)));
}
document.addEventListener("keydown", (event) => {
  const button = document.querySelector(`[data-key="${KEYBOARD[event.key]}"]`);
  const isForAControl = event.target.closest("input, select, textarea, summary") !== null;
  // After a click with the mouse, Enter is the device's. After Tab, it presses the button that has the focus.
  if (!button || isForAControl || (event.key === "Enter" && event.target.matches("button:focus-visible"))) return;
  event.preventDefault();
  press(KEYBOARD[event.key]);
});
for (const button of document.querySelectorAll("[data-key]")) {
  button.addEventListener("mousedown", (event) => {
    event.preventDefault();
    document.activeElement.blur();
  });
}
for (const field of document.querySelectorAll("[data-variable]")) {
  field.addEventListener("input", () => {
    everywhere((runtime) => (runtime.variables[field.dataset.variable].text = field.value || null));
  });
}
for (const exhibit of exhibits) {
  exhibit.figure.querySelector("select")?.addEventListener("change", (event) => {
    exhibit.light = exhibit.data.lights[event.target.value];
    refresh();
  });
}
control("typed").addEventListener("input", refresh);
control("language").addEventListener("change", ({ target: { value } }) => {
  everywhere((runtime) => (runtime.language = Number(value)));
});
control("screen").addEventListener("change", ({ target: { value } }) => {
  control("typed").value = "";
  const isSlideShow = page.slideMillis.length > 0;
  if (isSlideShow) control("live").checked = false;
  everywhere((runtime) => runtime.goTo(Number(value), isSlideShow));
});
first.onAction = (index) => (control("heard").textContent = `The device does: ${page.actions[index]}`);

for (const still of document.querySelectorAll(".exhibit .still")) still.remove();
document.body.classList.add("is-live");
everywhere((runtime) => {
  runtime.language = page.language;
  runtime.startAt(page.screen);
});
setInterval(tick, TICK_MS);
