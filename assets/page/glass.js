// One exhibit of the page: its runtime, its glyph slots and its dots.

const bytesOf = (hex) => (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
const QUESTION_MARK = 0x3f;
/** Typed letters that a ROM lacks are symbols from here on, with the rank of any such letter. */
const FIRST_TYPED_GLYPH = -0x1000;
const LETTER_RANK = 2;
const NO_CURSOR = { steady: [], blinking: [], blinkMs: 0 };

class Exhibit {
  constructor(figure, data, page) {
    this.figure = figure;
    this.data = data;
    this.page = page;
    this.runtime = new Runtime(bytesOf(data.table), data.format);
    this.slots = Array(this.runtime.slots).fill(null);
    this.light = data.lights[0];
  }

  get screen() {
    return this.data.screens[this.runtime.position.screen];
  }

  get font() {
    return this.page.fonts[this.screen.rom];
  }

  encode(text) {
    const symbol = (character) => {
      const shape = this.page.letters.indexOf(character);
      return this.font.codes[character] ?? (shape < 0 ? QUESTION_MARK : FIRST_TYPED_GLYPH + shape);
    };
    return [...text.normalize()].flatMap((typed) => [...(this.page.cells[typed] ?? typed)]).map(symbol);
  }

  glyph(symbol) {
    if (symbol >= 0) return this.runtime.glyph(symbol);
    const rows = bytesOf(this.page.shapes[symbol - FIRST_TYPED_GLYPH]);
    return { rank: LETTER_RANK, standIn: QUESTION_MARK, rows };
  }

  /** As the firmware does: by rank, and a glyph stays until its slot is needed. */
  assignSlots(frame) {
    const glyphs = [...new Set(frame.filter((symbol) => symbol < 0 || symbol >= this.data.format.FIRST_GLYPH))];
    const rank = (symbol) => this.glyph(symbol).rank;
    const ranked = glyphs.filter((symbol) => rank(symbol) < this.data.format.RANKS).sort((a, b) => rank(a) - rank(b));
    const wanted = ranked.slice(0, this.slots.length);
    for (const symbol of wanted.filter((symbol) => !this.slots.includes(symbol))) {
      const empty = this.slots.indexOf(null);
      this.slots[empty >= 0 ? empty : this.slots.findIndex((held) => !wanted.includes(held))] = symbol;
    }
  }

  /** The rows of dots in a cell. */
  rows(symbol) {
    if (this.slots.includes(symbol)) return this.glyph(symbol).rows;
    if (symbol < 0 || symbol >= this.data.format.FIRST_GLYPH) return this.rows(this.glyph(symbol).standIn);
    const held = symbol < 16 ? this.slots[Math.floor(((symbol & 7) * this.slots.length) / 8)] : null;
    return held ? this.glyph(held).rows : bytesOf(this.font.glyphs[symbol]);
  }

  typedFrame(text) {
    const { columns } = this.runtime;
    const frame = Array(columns * this.screen.lines.length).fill(SPACE);
    text.split("\n").forEach((line, row) => putLine(frame, row * columns, columns, 0, this.encode(line)));
    return frame;
  }

  /** Whether each dot is lit, row by row. */
  dots(frame, extraDots) {
    const { across, down, cellHeight } = this.data;
    const lit = Array(across.length * down.length).fill(false);
    this.screen.lines.forEach(([topRow, stretch], line) => {
      for (let column = 0; column < this.runtime.columns; column++) {
        const rows = this.rows(frame[line * this.runtime.columns + column]);
        for (let y = 0; y < cellHeight * stretch; y++) {
          const bits = rows[Math.floor(y / stretch)] ?? 0;
          const first = (topRow * cellHeight + y) * across.length + 5 * column;
          for (let x = 0; x < 5; x++) lit[first + x] = Boolean(bits & (0x10 >> x));
        }
      }
    });
    for (const index of extraDots) lit[index] = true;
    return lit;
  }

  /** `typed` takes the place of the prototype, unless it is empty. */
  update(millis, typed) {
    const step = this.runtime.update(millis);
    const frame = typed ? this.typedFrame(typed) : new Frame(this.runtime, step, (text) => this.encode(text)).cells;
    this.assignSlots(frame);
    const cursor = this.screen.cursors[this.runtime.language][this.runtime.page];
    const { steady, blinking, blinkMs } = cursor ?? NO_CURSOR;
    const isAlternate = blinkMs > 0 && Math.floor(millis / blinkMs) % 2 === 1;
    const extraDots = typed ? [] : isAlternate ? blinking : steady;
    const still = typed ? null : this.data.still;
    const state = [still ? "still" : frame, extraDots, this.runtime.position.screen, this.light.name, this.runtime.isLit].join(" ");
    if (state === this.drawn) return;
    this.drawn = state;
    this.draw(still ? [...still].map((dot) => dot === "#") : this.dots(frame, extraDots));
  }

  draw(lit) {
    const { across, down, dot, pieces } = this.data;
    const part = (name) => this.figure.querySelector(`.${name}`);
    const light = this.runtime.isLit ? this.light : this.light.timedOut;
    const hardware = light.hardware[Number(this.screen.isTurned)];
    if (hardware !== this.hardware) part("hardware").innerHTML = hardware.map((index) => pieces[index]).join("");
    this.hardware = hardware;
    const outline = (index) =>
      `M${across[index % across.length]} ${down[Math.floor(index / across.length)]}h${dot[0]}v${dot[1]}h-${dot[0]}z`;
    const paint = (name, isLit, colour, opacity) => {
      part(name).setAttribute("d", lit.map((own, index) => (own === isLit ? outline(index) : "")).join(""));
      part(name).setAttribute("fill", colour);
      part(name).setAttribute("fill-opacity", opacity);
    };
    const [unlitShade, litShade] = this.data.shades;
    paint("unlit", false, light.ink, unlitShade);
    paint("shadows", true, "#000", litShade * light.shadow);
    paint("lit", true, light.ink, litShade);
    part("detail").textContent = this.light.detail;
    part("what-if").hidden = !this.light.isWhatIf;
  }
}
