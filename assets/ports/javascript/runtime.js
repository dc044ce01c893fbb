// The runtime of src/runtime, for the demonstration page. It sends no traffic.
"use strict";

const [UP, DOWN, LEFT, RIGHT, ENTER, BACK] = [0, 1, 2, 3, 4, 5];

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

class Runtime {
  /** `format` has the offsets and codes of this table. Each method that reads takes an offset. */
  constructor(bytes, format) {
    this.bytes = bytes;
    this.format = format;
    this.pointerBytes = bytes[format.HEAD_POINTER_BYTES];
    this.columns = bytes[format.HEAD_COLUMNS];
    this.slots = bytes[format.HEAD_SLOTS];
    this.languageCount = bytes[format.HEAD_LANGUAGES];
    this.language = 0;
    const variables = this.each(this.pointer(format.HEAD_VARIABLES), this.word(format.HEAD_VARIABLE_COUNT), format.VARIABLE_BYTES);
    this.variables = variables.map((at) => this.readVariable(at));
    this.hasGoneOff = [];
    this.trail = [];
    this.litSince = null;
    this.isLit = true;
    /** Called with the index of each action that is fired. */
    this.onAction = () => {};
    this.arrive({ screen: 0, item: 0, top: 0 });
  }

  word(at) {
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  long(at) {
    return this.word(at) | (this.word(at + 2) << 16);
  }

  /** With an index, it is one of a list of pointers. */
  pointer(at, index = 0) {
    const place = at + index * this.pointerBytes;
    return this.pointerBytes === 2 ? this.word(place) : this.long(place);
  }

  /** The offsets of so many records of this size. */
  each(first, count, size) {
    return Array.from({ length: count }, (_, index) => first + index * size);
  }

  string(first) {
    const symbols = [];
    for (let at = first; this.bytes[at] !== 0; at++) {
      const byte = this.bytes[at];
      symbols.push(byte < this.format.FIRST_PLAIN_CODE ? ((byte - 1) << 8) | this.bytes[++at] : byte);
    }
    return symbols;
  }

  /** The symbols in the present language. With an index, it is one of a list of phrases. */
  phrase(at, index = 0) {
    return this.string(this.pointer(at, index * this.languageCount + this.language));
  }

  readVariable(at) {
    const { bytes, format } = this;
    const entry = this.pointer(at + format.VARIABLE_ENTRY);
    const alphabet = String.fromCharCode(...this.string(entry));
    return {
      kind: bytes[at + format.VARIABLE_KIND],
      places: bytes[at + format.VARIABLE_PLACES],
      size: bytes[at + format.VARIABLE_SIZE],
      min: this.long(at + format.VARIABLE_MIN),
      max: this.long(at + format.VARIABLE_MAX),
      step: this.long(at + format.VARIABLE_STEP),
      value: this.long(at + format.VARIABLE_INITIAL),
      text: null,
      alphabet,
      firstText: entry === 0 ? "" : String.fromCharCode(...this.string(entry + alphabet.length + 1)),
    };
  }

  /** The time for each page, and the pages in the present language. Null if one page serves all. */
  turns() {
    const all = this.pointer(this.format.HEAD_TURNS);
    const at = all && this.pointer(all, this.position.screen);
    if (at === 0) return null;
    const pages = this.pointer(at + this.format.TURNS_PAGES, this.language);
    return { millisEach: this.long(at + this.format.TURNS_MILLIS), count: this.bytes[pages], pages: pages + 1 };
  }

  screen() {
    const turns = this.turns();
    // After a change of language there may be fewer pages.
    if (turns) return this.pointer(turns.pages, this.page < turns.count ? this.page : 0);
    return this.pointer(this.pointer(this.format.HEAD_SCREENS), this.position.screen);
  }

  holds(at) {
    const { format } = this;
    const { value } = this.variables[this.word(at + format.CONDITION_VARIABLE)];
    const isWithin = value >= this.long(at + format.CONDITION_LOWEST) && value <= this.long(at + format.CONDITION_HIGHEST);
    return isWithin !== Boolean(this.bytes[at + format.CONDITION_IS_INVERTED]);
  }

  menu() {
    const { bytes, format } = this;
    const at = this.pointer(this.screen() + format.SCREEN_MENU);
    if (at === 0) return null;
    const items = this.each(at + format.MENU_BYTES, bytes[at + format.MENU_COUNT], format.ITEM_BYTES).map((item) => ({
      label: this.phrase(item + format.ITEM_LABEL),
      effects: this.pointer(item + format.ITEM_EFFECTS),
      variable: this.word(item + format.ITEM_VARIABLE),
      detail: this.pointer(item + format.ITEM_DETAIL),
      condition: this.pointer(item + format.ITEM_CONDITION),
    }));
    return {
      cell: bytes[at + format.MENU_CELL],
      visible: bytes[at + format.MENU_VISIBLE],
      rowsEach: bytes[at + format.MENU_ROWS_EACH],
      marks: this.string(this.pointer(at + format.MENU_MARKS)),
      items,
      shown: [...items.keys()].filter((index) => items[index].condition === 0 || this.holds(items[index].condition)),
    };
  }

  glyph(symbol) {
    const { bytes, format } = this;
    const rows = bytes[format.HEAD_GLYPH_ROWS];
    const at = this.pointer(format.HEAD_GLYPHS) + (symbol - format.FIRST_GLYPH) * (format.GLYPH_BYTES + rows);
    return {
      rank: bytes[at + format.GLYPH_RANK],
      standIn: bytes[at + format.GLYPH_STAND_IN],
      frames: bytes[at + format.GLYPH_FRAMES],
      rows: bytes.slice(at + format.GLYPH_BYTES, at + format.GLYPH_BYTES + rows),
    };
  }

  set(index, value) {
    const variable = this.variables[index];
    const most = 2 ** (8 * clamp(variable.size, 1, 4) - 1) - 1;
    const isChoice = variable.kind === this.format.KIND_CHOICE;
    variable.value = isChoice ? clamp(value, 0, variable.max) : clamp(value, -most - 1, most);
  }

  /** Moves the selection off a hidden item, and scrolls no more than it must. Returns the menu. */
  settleMenu() {
    const menu = this.menu();
    if (!menu) return null;
    const { shown, visible } = menu;
    const before = this.position.item;
    if (!shown.includes(before)) this.draft = null;
    const item = shown.find((index) => index >= before) ?? shown.at(-1) ?? before;
    const rank = Math.max(shown.indexOf(item), 0);
    const top = Math.min(clamp(this.position.top, rank + 1 - visible, rank), Math.max(shown.length - visible, 0));
    this.position = { ...this.position, item, top };
    return menu;
  }

  press(key) {
    // In the dark a key only lights the glass, since it was pressed blind.
    const wasDark = !this.isLit && this.litSince !== null;
    this.idleSince = null;
    this.litSince = null;
    if (wasDark) return;
    const menu = this.settleMenu();
    const item = menu?.shown.length > 0 ? menu.items[this.position.item] : null;
    const keys = this.pointer(this.screen() + this.format.SCREEN_KEYS);
    const own = keys && this.pointer(keys, key);
    if (this.draft !== null) this.edit(item.variable, key);
    else if (own !== 0) this.perform(own, false);
    else if (key === BACK) this.goBack();
    else if (item && key === ENTER) this.perform(item.effects, false);
    else if (item && key <= DOWN) this.moveSelection(menu.shown, key === UP ? -1 : 1);
  }

  moveSelection(shown, by) {
    this.position.item = shown[shown.indexOf(this.position.item) + by] ?? this.position.item;
    this.settleMenu();
  }

  startAt(screen) {
    this.trail = [];
    this.goTo(screen, true);
  }

  goTo(screen, replaces) {
    if (screen === this.position.screen) return;
    const depth = this.trail.findIndex((earlier) => earlier.screen === screen);
    if (depth >= 0) {
      this.arrive(this.trail.splice(depth)[0]);
      return;
    }
    if (!replaces) {
      if (this.trail.length === this.format.TRAIL) this.trail.splice(1, 1);
      this.trail.push(this.position);
    }
    this.arrive({ screen, item: 0, top: 0 });
  }

  goBack() {
    if (this.trail.length > 0) this.arrive(this.trail.pop());
  }

  arrive(position) {
    this.position = position;
    this.page = 0;
    /** A number while it is being stepped, or an array of characters while they are being entered. */
    this.draft = null;
    this.shownSince = null;
    this.idleSince = null;
  }

  stepped(index, value, isUp) {
    const { kind, min, max, step } = this.variables[index];
    const next = isUp ? value + step : value - step;
    return kind === this.format.KIND_CHOICE ? (next + max + 1) % (max + 1) : clamp(next, min, max);
  }

  /** A text starts as it is, and a PIN as zeros. */
  newDraft(index) {
    const { alphabet, places, value, text, firstText } = this.variables[index];
    if (alphabet === "") return value;
    const start = [...(text ?? firstText)];
    this.caret = 0;
    return Array.from({ length: places }, (_, place) => (/^[!-~]$/.test(start[place] ?? "") ? start[place] : alphabet[0]));
  }

  /** Two blanks in a row end a text, if nothing follows them. */
  enter(index, key) {
    const { draft, caret } = this;
    const variable = this.variables[index];
    const { alphabet } = variable;
    const text = draft.join("").trimEnd();
    if (key <= DOWN) {
      const place = Math.max(alphabet.indexOf(draft[caret]), 0) + (key === UP ? 1 : -1);
      draft[caret] = alphabet.at(place % alphabet.length);
    } else if (key === ENTER && (caret + 1 === draft.length || caret > text.length)) {
      this.draft = null;
      if (variable.kind === this.format.KIND_TEXT) variable.text = text;
      else this.set(index, Number(text));
    } else {
      this.caret = clamp(caret + (key === LEFT ? -1 : 1), 0, draft.length - 1);
    }
  }

  edit(index, key) {
    if (Array.isArray(this.draft) && key !== BACK) {
      this.enter(index, key);
      return;
    }
    if (key === ENTER) this.set(index, this.draft);
    this.draft = key >= ENTER ? null : this.stepped(index, this.draft, key === UP || key === RIGHT);
  }

  perform(first, replaces) {
    const { format } = this;
    const move = (index, isUp) => this.set(index, this.stepped(index, this.variables[index].value, isUp));
    const isInPlace = (index) => this.menu()?.items[this.position.item]?.variable === index;
    const byOperation = {
      [format.OPERATION_OPEN]: (index) => this.goTo(index, replaces),
      [format.OPERATION_BACK]: () => this.goBack(),
      [format.OPERATION_EDIT]: (index) => (this.draft = isInPlace(index) ? this.newDraft(index) : null),
      [format.OPERATION_INCREASE]: (index) => move(index, true),
      [format.OPERATION_DECREASE]: (index) => move(index, false),
      [format.OPERATION_SET]: (index, at) => this.set(index, this.long(at + format.EFFECT_VALUE)),
      [format.OPERATION_FIRE]: (index) => this.onAction(index),
      [format.OPERATION_NEXT_LANGUAGE]: () => (this.language = (this.language + 1) % this.languageCount),
    };
    for (let at = first; this.bytes[at + format.EFFECT_OPERATION] !== format.OPERATION_END; ) {
      const operation = this.bytes[at + format.EFFECT_OPERATION];
      byOperation[operation](this.word(at + format.EFFECT_OPERAND), at);
      at += operation === format.OPERATION_SET ? format.EFFECT_BYTES : format.EFFECT_VALUE;
    }
  }

  checkAlarms() {
    const { bytes, format } = this;
    this.each(this.pointer(format.HEAD_ALARMS), bytes[format.HEAD_ALARM_COUNT], format.ALARM_BYTES).forEach((at, index) => {
      const isWatched = [format.ANY_SCREEN, this.position.screen].includes(bytes[at + format.ALARM_SCREEN]);
      if (!this.holds(this.pointer(at + format.ALARM_CONDITION))) {
        this.hasGoneOff[index] = false;
      } else if (isWatched && !this.hasGoneOff[index]) {
        this.hasGoneOff[index] = true;
        this.litSince = null;
        this.perform(this.pointer(at + format.ALARM_EFFECTS), false);
      }
    });
  }

  /** Takes a time-out and alarms that are due. Returns the step of marquees and animated glyphs. */
  update(millis) {
    const { format } = this;
    const timeOut = this.pointer(this.screen() + format.SCREEN_TIME_OUT);
    if (timeOut !== 0 && millis - (this.idleSince ?? millis) >= this.long(timeOut + format.TIME_OUT_MILLIS)) {
      this.idleSince = null;
      this.perform(timeOut + format.TIME_OUT_BYTES, true);
    }
    this.checkAlarms();
    this.settleMenu();
    this.idleSince ??= millis;
    this.shownSince ??= millis;
    this.litSince ??= millis;
    this.isLit = millis - this.litSince < (this.long(format.HEAD_LIGHT_MILLIS) || Infinity);
    const turns = this.turns();
    this.page = turns ? Math.floor((millis - this.shownSince) / turns.millisEach) % turns.count : 0;
    return Math.floor((millis - this.shownSince) / this.word(this.screen() + format.SCREEN_STEP_MS));
  }
}
