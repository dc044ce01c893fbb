// Works the page as a customer would, with a clock of its own, and leaves the dots of each step in the document.
const timers = [];
window.setInterval = (tick) => timers.push(tick);
window.addEventListener("load", () => {
  const set = (control, value, event) => {
    control.value = value;
    control.dispatchEvent(new Event(event));
  };
  const dotsOf = (figure) => {
    const corners = (name) => [...figure.querySelector(name).getAttribute("d").matchAll(/M(\S+) ([^h]+)/g)];
    const all = [".lit", ".unlit"].flatMap((name) => corners(name).map(([, x, y]) => [+y, +x, name === ".lit"]));
    all.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return all.map(([, , isLit]) => (isLit ? "#" : ".")).join("");
  };
  document.getElementById("live")?.click();
  const results = STEPS.map((step) => {
    if (step.startsWith("type ")) set(document.getElementById("typed"), step.slice(5), "input");
    else if (step.startsWith("language ")) set(document.getElementById("language"), step.slice(9), "change");
    else if (step.endsWith("ms")) for (let left = parseInt(step); left > 0; left -= 20) timers[0]();
    else document.querySelector(`button[aria-label="${step}" i]`).click();
    return [...document.querySelectorAll(".exhibit")].map(dotsOf);
  });
  document.body.textContent = `RESULTS${JSON.stringify(results)}RESULTS`;
});
