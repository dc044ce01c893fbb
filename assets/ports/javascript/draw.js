// Draws the present screen of a runtime, as a symbol for each cell.

const SPACE = 0x20;
const ascii = (text) => [...text].map((character) => character.charCodeAt(0));

function numberText(value, decimals, zeroFill) {
  const sign = value < 0 ? "-" : "";
  const digits = String(Math.abs(value)).padStart(decimals + 1, "0");
  const text = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return sign + text.padStart(zeroFill - sign.length, "0");
}

function timeText(seconds, clock, format) {
  // Hours and minutes are written as minutes and seconds are.
  const whole = Math.floor(Math.max(seconds, 0) / (clock === format.CLOCK_HOURS_MINUTES ? 60 : 1));
  const hasHours = clock === format.CLOCK_HOURS_MINUTES_SECONDS;
  const two = (value) => String(Math.floor(value)).padStart(2, "0");
  const start = hasHours ? `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}` : two(whole / 60);
  return `${start}:${two(whole % 60)}`;
}

function putLine(frame, cell, width, align, symbols) {
  const indent = Math.floor((Math.max(width - symbols.length, 0) * align) / 2);
  symbols.slice(0, width).forEach((symbol, offset) => (frame[cell + indent + offset] = symbol));
}

class Frame {
  /** `encode` gives the symbols of a text that has been typed or entered. */
  constructor(runtime, step, encode) {
    const { bytes, format, columns } = runtime;
    Object.assign(this, { runtime, format, columns, encode });
    const screen = runtime.screen();
    const lines = bytes[screen + format.SCREEN_LINE_COUNT];
    const content = screen + format.SCREEN_BYTES;
    this.cells = Array(lines * columns).fill(SPACE);
    for (let line = 0; line < lines; line++) putLine(this.cells, line * columns, columns, 0, runtime.phrase(content, line));
    const fields = content + lines * runtime.languageCount * runtime.pointerBytes;
    for (const at of runtime.each(fields, bytes[screen + format.SCREEN_FIELD_COUNT], format.FIELD_BYTES)) this.drawField(at, step);
    const menu = runtime.menu();
    if (menu) this.drawMenu(menu);
    const animated = (symbol) => symbol + (step % Math.max(runtime.glyph(symbol).frames, 1));
    this.cells = this.cells.map((symbol) => (symbol >= format.FIRST_GLYPH ? animated(symbol) : symbol));
  }

  isFigure({ kind }) {
    return kind === this.format.KIND_NUMBER || kind === this.format.KIND_TIME;
  }

  /** A number that is too long shows as ###. */
  putValue(cell, width, align, symbols, variable) {
    const overflows = symbols.length > width && this.isFigure(variable);
    putLine(this.cells, cell, width, align, overflows ? ascii("#".repeat(width)) : symbols);
  }

  spell({ kind, places, text }, value, detail, zeroFill) {
    const { format, runtime } = this;
    if (kind === format.KIND_NUMBER) return ascii(numberText(value, places, zeroFill));
    if (kind === format.KIND_TIME) return ascii(timeText(value, places, format));
    if (kind === format.KIND_PIN) return ascii("*".repeat(places));
    if (kind === format.KIND_TEXT) return text === null ? runtime.phrase(detail) : this.encode(text);
    return runtime.phrase(detail, value);
  }

  drawField(at, step) {
    const { format, runtime } = this;
    const { bytes } = runtime;
    const [cell, width, hasZeros] = [bytes[at + format.FIELD_CELL], bytes[at + format.FIELD_WIDTH], bytes[at + format.FIELD_HAS_ZEROS]];
    const detail = runtime.pointer(at + format.FIELD_DETAIL);
    const variable = runtime.variables[runtime.word(at + format.FIELD_VARIABLE)];
    const symbols = () => this.spell(variable, variable.value, detail, hasZeros ? width : 0);
    const byStyle = {
      [format.STYLE_VALUE]: () => this.putValue(cell, width, bytes[at + format.FIELD_ALIGN], symbols(), variable),
      [format.STYLE_BAR]: () => this.drawBar(cell, width, variable, runtime.string(detail)),
      [format.STYLE_BIG_DIGITS]: () => this.drawBigDigits(cell, (width + 1) >> 2, variable.value, hasZeros, runtime.string(detail)),
      [format.STYLE_MARQUEE]: () => this.drawMarquee(cell, width, symbols(), step),
      [format.STYLE_VEIL]: () => runtime.holds(detail) || this.cells.fill(SPACE, cell, cell + width),
    };
    byStyle[bytes[at + format.FIELD_STYLE]]();
  }

  drawBar(cell, width, { value, min, max }, pieces) {
    const dots = Math.floor(((clamp(value, min, max) - min) * width * 5) / Math.max(max - min, 1));
    for (let offset = 0; offset < width; offset++) this.cells[cell + offset] = pieces[clamp(dots - 5 * offset, 0, 5) - 1] ?? SPACE;
  }

  drawMarquee(cell, width, symbols, step) {
    const ring = Math.max(symbols.length + this.format.MARQUEE_GAP, width);
    symbols.forEach((symbol, index) => {
      const offset = (index + ring - (step % ring)) % ring;
      if (offset < width) this.cells[cell + offset] = symbol;
    });
  }

  drawBigDigits(cell, count, value, hasZeros, pieces) {
    const overflows = value < 0 || String(value).length > count;
    const digits = overflows ? "#".repeat(count) : String(value).padStart(count, hasZeros ? "0" : " ");
    [...digits].forEach((digit, place) => {
      const first = 6 * "0123456789# ".indexOf(digit);
      putLine(this.cells, cell + 4 * place, 3, 0, pieces.slice(first, first + 3));
      putLine(this.cells, cell + 4 * place + this.columns, 3, 0, pieces.slice(first + 3, first + 6));
    });
  }

  drawMenu(menu) {
    const { format, columns } = this;
    const { top } = this.runtime.position;
    const pitch = menu.rowsEach * columns;
    const inset = menu.cell % columns;
    const width = columns - inset - (menu.items.length > menu.visible ? 2 : 1);
    menu.shown.slice(top, top + menu.visible).forEach((index, row) => this.drawItem(menu, index, menu.cell + row * pitch, width));
    if (top > 0) this.cells[menu.cell - inset + columns - 1] = menu.marks[format.MARK_MORE_ABOVE];
    if (top + menu.visible < menu.shown.length) this.cells[menu.cell - inset + menu.visible * pitch - 1] = menu.marks[format.MARK_MORE_BELOW];
  }

  /** The character at the caret stands in brackets. Where the row is too short, it scrolls to keep those in sight. */
  entered({ marks }, { kind }, width) {
    const { format } = this;
    const { draft, caret } = this.runtime;
    const symbols = draft.flatMap((character, place) => {
      const own = character === " " ? marks[format.MARK_BLANK] : this.encode(character)[0];
      if (place === caret) return [marks[format.MARK_BEFORE], own, marks[format.MARK_AFTER]];
      return kind === format.KIND_PIN ? ascii("*") : own;
    });
    return symbols.slice(Math.max(caret + 3 - width, 0));
  }

  drawItem(menu, index, cell, width) {
    const { format, runtime } = this;
    const item = menu.items[index];
    const isSelected = index === runtime.position.item;
    const draft = isSelected ? runtime.draft : null;
    let labelWidth = width;
    let marker = cell;
    if (item.variable !== format.NO_VARIABLE) {
      const variable = runtime.variables[item.variable];
      const symbols = Array.isArray(draft) ? this.entered(menu, variable, width) : this.spell(variable, draft ?? variable.value, item.detail, 0);
      const unit = this.isFigure(variable) && item.detail !== 0 ? runtime.phrase(item.detail).slice(0, width) : [];
      const length = Math.min(symbols.length, width - unit.length);
      const start = cell + (menu.rowsEach - 1) * this.columns + 1 + width - unit.length - length;
      this.putValue(start, length, 0, symbols, variable);
      putLine(this.cells, start + length, unit.length, 0, unit);
      if (menu.rowsEach === 1) labelWidth = Math.max(width - unit.length - length - 1, 0);
      if (typeof draft === "number") marker = start - 1;
    }
    putLine(this.cells, cell + 1, labelWidth, 0, item.label);
    if (isSelected) this.cells[marker] = menu.marks[format.MARK_SELECTED];
  }
}
