//! Firmware source: the same traffic as [`CompiledScreen::events`], with the fields as parameters.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;

use super::template::{Template, Values};
use super::{Language, comment, identifier};
use crate::chip::{CgramLayout, Interface, Step, StrobeStyle};
use crate::dots::Glyph;
use crate::error::{Result, fail};
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::compiled::{CompiledScreen, Content, PlacedField};
use crate::project::field::{Bar, BigDigits, Drawing, Number};
use crate::project::screen_design::ScreenDesign;

/// A routine of the template, which is written out only if it is used, since C warns about the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Routine {
    Glyph,
    Text,
    Number,
    Bar,
    BarTip,
    BigDigits,
    Marquee,
}

impl Routine {
    fn section(self) -> &'static str {
        match self {
            Self::Glyph => "glyph",
            Self::Text => "text",
            Self::Number => "number",
            Self::Bar => "bar",
            Self::BarTip => "bar-tip",
            Self::BigDigits => "big-digits",
            Self::Marquee => "marquee",
        }
    }
}

/// Hands out identifiers that are unique within one scope.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }
}

fn hex(byte: u8) -> String {
    format!("0x{byte:02X}")
}

fn hex_list(bytes: &[u8]) -> String {
    bytes.iter().copied().map(hex).collect::<Vec<_>>().join(", ")
}

/// The controller's own lines and columns, as LiquidCrystal and RPLCD count them: a split 16x1 is 8x2.
fn library_size(module: &Module) -> (usize, usize) {
    let parts: usize = module.spec().rows.iter().map(Vec::len).sum();
    (module.columns() * module.rows() / parts, parts)
}

/// RPLCD's row and column for a DDRAM address.
fn library_position(module: &Module, address: u8) -> Option<(usize, usize)> {
    let (columns, rows) = library_size(module);
    let starts = [0, 0x40, columns, 0x40 + columns];
    for (row, start) in starts.into_iter().take(rows).enumerate() {
        if let Some(column) = usize::from(address).checked_sub(start)
            && column < columns
        {
            return Some((row, column));
        }
    }
    None
}

fn rplcd_can_drive(module: &Module) -> bool {
    let (_, rows) = library_size(module);
    let has_position = |&address: &u8| library_position(module, address).is_some();
    !module.spec().tall_cells && matches!(rows, 1 | 2 | 4) && module.panel().addresses.iter().all(has_position)
}

struct Writer<'a> {
    template: Template,
    module: &'a Module,
    cgram: CgramLayout,
    routines: BTreeSet<Routine>,
    /// Each distinct glyph or animation, with its table's name.
    tables: Vec<(Vec<Glyph>, String)>,
    table_source: String,
    names: Names,
}

/// One screen's function, and a call of it with the sample values.
struct Function {
    source: String,
    sample_call: String,
}

/// How a field is drawn.
struct Call {
    routine: Routine,
    /// The sample argument, if the field is a parameter.
    sample: Option<String>,
    settings: Vec<(&'static str, String)>,
}

/// A screen function's parameters, with the notes on them and a sample argument for each.
#[derive(Default)]
struct Signature {
    notes: String,
    parameters: Vec<String>,
    samples: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(module: &'a Module, language: Language) -> Self {
        let mut names = Names::default();
        names.claim("show_sample");
        Self {
            template: Template::of(language),
            module,
            cgram: module.cgram(),
            routines: BTreeSet::new(),
            tables: Vec::new(),
            table_source: String::new(),
            names,
        }
    }

    fn steps(&self, steps: &[Step]) -> String {
        let line = |step: &Step| match *step {
            Step::Command(code) => self.template.fill("command", &[("byte", &hex(code))]),
            Step::Data(byte) => self.template.fill("data", &[("byte", &hex(byte))]),
            Step::Nibble(nibble) => self.template.fill("nibble", &[("byte", &hex(nibble << 4))]),
            Step::Wait(span) => self.template.fill("wait", &[("micros", &span.0.div_ceil(1000))]),
        };
        steps.iter().map(line).collect()
    }

    fn go_to(&self, address: u8) -> String {
        let (row, column) = library_position(self.module, address).unwrap_or_default();
        let byte = hex(self.module.description().set_ddram_address(address));
        let values: Values = &[("byte", &byte), ("row", &row), ("column", &column)];
        self.template.fill("go-to", values)
    }

    fn table(&mut self, label: &str, frames: &[Glyph]) -> String {
        if let Some((_, name)) = self.tables.iter().find(|(known, _)| known == frames) {
            return name.clone();
        }
        let wanted = format!("glyph_{}", identifier(label, "custom"));
        let name = self.names.claim(&wanted).to_ascii_uppercase();
        let rows = self.cgram.rows;
        let mut lines = String::new();
        for frame in frames {
            lines += &self
                .template
                .fill("table-row", &[("bytes", &hex_list(&frame.0[..rows]))]);
        }
        let values: Values = &[
            ("name", &name),
            ("label", &comment(label)),
            ("count", &frames.len()),
            ("rows", &rows),
            ("lines", &lines),
        ];
        self.table_source += &self.template.fill("table", values);
        self.tables.push((frames.to_vec(), name.clone()));
        name
    }

    /// A string literal of ROM codes. Each escape has a fixed length, so none swallows the letter after it.
    fn literal(&self, codes: &[u8]) -> String {
        let spell = |&code: &u8| match code {
            b' ' => " ".into(),
            _ if code.is_ascii_graphic() && !b"\"\\?".contains(&code) => char::from(code).to_string(),
            _ => self.template.inline(
                "escape",
                &[("octal", &format!("{code:03o}")), ("hex", &format!("{code:02X}"))],
            ),
        };
        let text: String = codes.iter().map(spell).collect();
        self.template.inline("literal", &[("text", &text)])
    }

    fn boolean(&self, value: bool) -> String {
        let section = if value { "true" } else { "false" };
        self.template.inline(section, &[])
    }

    fn note(&self, text: &str) -> String {
        self.template.fill("note", &[("text", &text)])
    }

    fn call(&self, drawing: &Drawing) -> Call {
        match *drawing {
            Drawing::Text { ref codes, align } => Call {
                routine: Routine::Text,
                sample: Some(self.literal(codes)),
                settings: vec![("align", (align as u8).to_string())],
            },
            Drawing::Number(Number {
                value,
                decimals,
                align,
                leading_zeros,
            }) => Call {
                routine: Routine::Number,
                sample: Some(value.to_string()),
                settings: vec![
                    ("decimals", decimals.to_string()),
                    ("align", (align as u8).to_string()),
                    ("zeros", self.boolean(leading_zeros)),
                ],
            },
            Drawing::Bar(Bar { value, max, full, tip }) => Call {
                routine: Routine::Bar,
                sample: Some(value.to_string()),
                settings: vec![("max", max.to_string()), ("full", hex(full)), ("tip", hex(tip))],
            },
            Drawing::BigDigits(BigDigits {
                value,
                leading_zeros,
                strokes,
            }) => Call {
                routine: Routine::BigDigits,
                sample: Some(value.to_string()),
                settings: vec![
                    ("zeros", self.boolean(leading_zeros)),
                    ("strokes", self.literal(&strokes)),
                ],
            },
            Drawing::Marquee { ref codes } => Call {
                routine: Routine::Marquee,
                sample: None,
                settings: vec![("text", self.literal(codes)), ("length", codes.len().to_string())],
            },
        }
    }

    /// The statement that draws a field. Its parameter, if it has one, joins `signature`.
    fn field(&mut self, field: &PlacedField, name: &str, signature: &mut Signature) -> String {
        let call = self.call(&field.drawing);
        self.routines.insert(call.routine);
        // The number routine calls the text routine.
        if call.routine == Routine::Number {
            self.routines.insert(Routine::Text);
        }
        let end = field.start + field.width;
        let mut values: Vec<(&str, &dyn Display)> = vec![
            ("name", &name),
            ("start", &field.start),
            ("width", &field.width),
            ("end", &end),
        ];
        for (key, value) in &call.settings {
            values.push((key, value));
        }
        let section = call.routine.section();
        if let Some(sample) = call.sample {
            let parameter = self.template.inline(&format!("parameter-{section}"), &values);
            signature.parameters.push(parameter);
            signature.samples.push(sample);
        }
        if let Some(note) = parameter_note(&field.drawing) {
            signature.notes += &self.note(&format!("{name}: {note}"));
        }
        self.template.fill(&format!("draw-{section}"), &values)
    }

    fn glyphs(&mut self, compiled: &CompiledScreen, field_names: &[String]) -> String {
        let mut source = String::new();
        for (index, slot) in compiled.slots.iter().enumerate() {
            self.routines.insert(Routine::Glyph);
            let instruction = self.module.description().set_cgram_address(self.cgram.address(index));
            let place: Values = &[("slot", &index), ("byte", &hex(instruction))];
            source += &match slot.content {
                Content::Frames(ref frames) => self.load_frames(place, &slot.label, frames),
                Content::BarTip(field) => self.load_bar_tip(place, &compiled.fields[field], &field_names[field]),
            };
        }
        source
    }

    fn load_frames(&mut self, place: Values, label: &str, frames: &[Glyph]) -> String {
        let frame = if frames.len() > 1 {
            self.template.inline("frame", &[("count", &frames.len())])
        } else {
            "0".into()
        };
        let table = self.table(label, frames);
        let glyph: Values = &[("table", &table), ("frame", &frame)];
        self.template.fill("load-glyph", &[place, glyph].concat())
    }

    fn load_bar_tip(&mut self, place: Values, field: &PlacedField, name: &str) -> String {
        let Drawing::Bar(Bar { max, .. }) = field.drawing else {
            return String::new();
        };
        self.routines.insert(Routine::BarTip);
        let bar: Values = &[("name", &name), ("max", &max), ("width", &field.width)];
        self.template.fill("load-bar-tip", &[place, bar].concat())
    }

    /// The array of a screen's codes, with each row's text in a comment.
    fn cells(&self, compiled: &CompiledScreen) -> String {
        let character = |&code: &u8| compiled.rom.character(code).unwrap_or('¤');
        let mut rows = String::new();
        for codes in compiled.cells.chunks(self.module.columns()) {
            let text: String = codes.iter().map(character).collect();
            let values: Values = &[("bytes", &hex_list(codes)), ("text", &comment(&text))];
            rows += &self.template.fill("cells-row", values);
        }
        let section = if compiled.fields.is_empty() {
            "cells"
        } else {
            "cells-to-fill"
        };
        let values: Values = &[("count", &compiled.cells.len()), ("rows", &rows)];
        self.template.fill(section, values)
    }

    fn body(&mut self, compiled: &CompiledScreen, signature: &mut Signature) -> String {
        let names = field_names(compiled);
        let mut body = self.cells(compiled);
        for (field, name) in compiled.fields.iter().zip(&names) {
            body += &self.field(field, name, signature);
        }
        body += &self.steps(&compiled.mode);
        body += &self.glyphs(compiled, &names);
        for run in &compiled.runs {
            let end = run.start + run.length;
            let values: Values = &[("start", &run.start), ("length", &run.length), ("end", &end)];
            body += &self.go_to(run.address);
            body += &self.template.fill("send-run", values);
        }
        if let Some(address) = compiled.cursor_address {
            body += &self.go_to(address);
        }
        body + &self.steps(&compiled.cursor_style)
    }

    /// `items` with commas between, after the language's own first item if it has one.
    fn list(&self, first_section: &str, mut items: Vec<String>) -> String {
        let first = self.template.inline(first_section, &[]);
        if !first.is_empty() {
            items.insert(0, first);
        }
        items.join(", ")
    }

    fn screen(&mut self, design: &ScreenDesign, index: usize, compiled: &CompiledScreen) -> Function {
        let stem = identifier(&design.name, &format!("screen_{}", index + 1));
        let name = self.names.claim(&format!("show_{stem}"));
        let mut signature = Signature::default();
        let body = self.body(compiled, &mut signature);
        if compiled.is_animated() {
            let note = format!("step: count it up, and call again, every {} ms", design.step_ms);
            signature.notes += &self.note(&note);
            signature.parameters.push(self.template.inline("parameter-step", &[]));
            signature.samples.push("step".into());
        }
        let mut parameters = self.list("first-parameter", signature.parameters);
        if parameters.is_empty() {
            parameters = "void".into();
        }
        let arguments = self.list("first-argument", signature.samples);
        let values: Values = &[
            ("name", &name),
            ("title", &comment(&design.name)),
            ("notes", &signature.notes),
            ("parameters", &parameters),
            ("body", &body),
        ];
        let call: Values = &[("index", &index), ("name", &name), ("arguments", &arguments)];
        Function {
            source: self.template.fill("screen", values),
            sample_call: self.template.fill("sample-call", call),
        }
    }

    fn big_digit_shapes(&self) -> String {
        let mut rows = String::new();
        for digit in &BigDigits::SHAPES {
            let strokes = digit.map(|stroke| stroke.to_string()).join(", ");
            rows += &self.template.fill("table-row", &[("bytes", &strokes)]);
        }
        rows
    }

    fn plays(&self, project: &Project) -> String {
        let mut plays = String::new();
        for (index, design) in project.screens.iter().enumerate() {
            let values: Values = &[
                ("index", &index),
                ("steps", &design.steps()),
                ("step_ms", &design.step_ms),
            ];
            plays += &self.template.fill("play", values);
        }
        plays
    }

    /// The whole file. `values` fill the sections that are written once.
    fn file(&self, interface: Interface, functions: &[Function], values: Values) -> String {
        let fill = |section: &str| self.template.fill(section, values);
        let bus = match interface {
            Interface::I2c if self.module.description().ports().takes_backpack() => "backpack",
            _ => interface.id(),
        };
        let mut source = fill("head");
        source += &fill(&format!("bus-{bus}"));
        source += &fill("core");
        for routine in &self.routines {
            source += &fill(routine.section());
        }
        source += &self.table_source;
        source += &fill("init");
        for function in functions {
            source += &function.source;
        }
        source += &fill("samples");
        source += &fill("main");
        source
    }
}

fn field_names(compiled: &CompiledScreen) -> Vec<String> {
    let mut names = Names::default();
    // The suffix keeps a field's name clear of every keyword, macro and local variable.
    let claim = |field: &PlacedField| names.claim(&format!("{}_value", identifier(&field.name, "field")));
    compiled.fields.iter().map(claim).collect()
}

fn parameter_note(drawing: &Drawing) -> Option<String> {
    match *drawing {
        Drawing::Text { .. } => Some("text in the ROM's own codes".into()),
        Drawing::Number(Number {
            decimals: decimals @ 1..,
            ..
        }) => Some(format!("the value times {}", 10_u32.pow(decimals.into()))),
        Drawing::Bar(Bar { max, .. }) => Some(format!("0 to {max}")),
        _ => None,
    }
}

pub fn write(project: &Project, module: &Module, language: Language, interface: Interface) -> Result<String> {
    if language == Language::Python && !rplcd_can_drive(module) {
        fail!(
            "RPLCD cannot drive the 5x10 glyphs or the address map of {}; export to C or Rust",
            module.id()
        );
    }
    let mut writer = Writer::new(module, language);
    let mut functions = Vec::new();
    for (index, design) in project.screens.iter().enumerate() {
        functions.push(writer.screen(design, index, &project.compile(design, module)));
    }

    let description = module.description();
    let title = if project.name.is_empty() {
        "Screens"
    } else {
        &project.name
    };
    let strobe = match description.ports().parallel {
        Some(StrobeStyle::WriteAndRead) => "WR low, with CS1 low,",
        _ => "E high",
    };
    let (library_columns, rows) = library_size(module);
    let library_rows = if module.panel().uses_second_line() {
        rows.max(2)
    } else {
        1
    };
    let library_font = if module.spec().tall_cells { ", LCD_5x10DOTS" } else { "" };
    let initialisation = writer.steps(&description.start_up(module.panel(), interface));
    let sample_calls: String = functions.iter().map(|function| function.sample_call.as_str()).collect();
    let values: Values = &[
        ("title", &comment(title)),
        ("module", &comment(&module.spec().name)),
        ("controller", &module.spec().controller.label()),
        ("rom", &module.rom()),
        ("strobe", &strobe),
        ("byte_micros", &description.byte_time().0.div_ceil(1000)),
        ("glyph_rows", &writer.cgram.rows),
        ("columns", &module.columns()),
        ("library_columns", &library_columns),
        ("library_rows", &library_rows),
        ("library_font", &library_font),
        ("big_digits", &writer.big_digit_shapes()),
        ("initialisation", &initialisation),
        ("sample_calls", &sample_calls),
        ("plays", &writer.plays(project)),
    ];
    Ok(writer.file(interface, &functions, values))
}
