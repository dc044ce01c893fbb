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
        ["glyph", "text", "number", "bar", "bar-tip", "big-digits", "marquee"][self as usize]
    }
}

/// Hands out identifiers that are unique within one scope.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn claim(&mut self, wanted: String) -> String {
        let mut candidates = std::iter::once(wanted.clone()).chain((2..).map(|number| format!("{wanted}_{number}")));
        candidates.find(|name| self.0.insert(name.clone())).unwrap_or(wanted)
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
    let starts = [0, 0x40, columns, 0x40 + columns].into_iter().take(rows).enumerate();
    starts.into_iter().find_map(|(row, start)| {
        Some((
            row,
            usize::from(address)
                .checked_sub(start)
                .filter(|&column| column < columns)?,
        ))
    })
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

impl Writer<'_> {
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
        self.template.fill(
            "go-to",
            &[
                ("byte", &hex(self.module.description().set_ddram_address(address))),
                ("row", &row),
                ("column", &column),
            ],
        )
    }

    fn table(&mut self, label: &str, frames: &[Glyph]) -> String {
        if let Some((_, name)) = self.tables.iter().find(|(known, _)| known == frames) {
            return name.clone();
        }
        let name = self
            .names
            .claim(format!("glyph_{}", identifier(label, "custom")))
            .to_ascii_uppercase();
        let rows = self.cgram.rows;
        let lines: String = frames
            .iter()
            .map(|frame| {
                self.template
                    .fill("table-row", &[("bytes", &hex_list(&frame.0[..rows]))])
            })
            .collect();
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
        self.template
            .inline("literal", &[("text", &codes.iter().map(spell).collect::<String>())])
    }

    /// The statement that draws a field, and its parameter and sample argument if it has one.
    fn field(&mut self, field: &PlacedField, name: &str) -> (String, Option<(String, String)>) {
        let template = self.template;
        let switch = |on: bool| template.inline(if on { "true" } else { "false" }, &[]);
        let (routine, sample, settings) = match field.drawing {
            Drawing::Text { ref codes, align } => (
                Routine::Text,
                Some(self.literal(codes)),
                vec![("align", (align as u8).to_string())],
            ),
            Drawing::Number(Number {
                value,
                decimals,
                align,
                leading_zeros,
            }) => {
                self.routines.insert(Routine::Text);
                let settings = vec![
                    ("decimals", decimals.to_string()),
                    ("align", (align as u8).to_string()),
                    ("zeros", switch(leading_zeros)),
                ];
                (Routine::Number, Some(value.to_string()), settings)
            }
            Drawing::Bar(Bar { value, max, full, tip }) => (
                Routine::Bar,
                Some(value.to_string()),
                vec![("max", max.to_string()), ("full", hex(full)), ("tip", hex(tip))],
            ),
            Drawing::BigDigits(BigDigits {
                value,
                leading_zeros,
                strokes,
            }) => (
                Routine::BigDigits,
                Some(value.to_string()),
                vec![("zeros", switch(leading_zeros)), ("strokes", self.literal(&strokes))],
            ),
            Drawing::Marquee { ref codes } => (
                Routine::Marquee,
                None,
                vec![("text", self.literal(codes)), ("length", codes.len().to_string())],
            ),
        };
        self.routines.insert(routine);
        let end = field.start + field.width;
        let mut values: Vec<(&str, &dyn Display)> = vec![
            ("name", &name),
            ("start", &field.start),
            ("width", &field.width),
            ("end", &end),
        ];
        values.extend(settings.iter().map(|(key, value)| (*key, value as &dyn Display)));
        let parameter = sample.map(|sample| {
            (
                template.inline(&format!("parameter-{}", routine.section()), &values),
                sample,
            )
        });
        (
            template.fill(&format!("draw-{}", routine.section()), &values),
            parameter,
        )
    }

    fn glyphs(&mut self, compiled: &CompiledScreen, parameters: &[String]) -> String {
        let mut source = String::new();
        for (index, slot) in compiled.slots.iter().enumerate() {
            self.routines.insert(Routine::Glyph);
            let instruction = self.module.description().set_cgram_address(self.cgram.address(index));
            let place: Values = &[("slot", &index), ("byte", &hex(instruction))];
            source += &match slot.content {
                Content::Frames(ref frames) => {
                    let frame = if frames.len() > 1 {
                        self.template.inline("frame", &[("count", &frames.len())])
                    } else {
                        "0".into()
                    };
                    let table = self.table(&slot.label, frames);
                    self.template
                        .fill("load-glyph", &[place, &[("table", &table), ("frame", &frame)]].concat())
                }
                Content::BarTip(field) => {
                    let PlacedField {
                        drawing: Drawing::Bar(Bar { max, .. }),
                        width,
                        ..
                    } = compiled.fields[field]
                    else {
                        continue;
                    };
                    self.routines.insert(Routine::BarTip);
                    self.template.fill(
                        "load-bar-tip",
                        &[place, &[("name", &parameters[field]), ("max", &max), ("width", &width)]].concat(),
                    )
                }
            };
        }
        source
    }

    fn screen(&mut self, design: &ScreenDesign, number: usize, compiled: &CompiledScreen) -> Function {
        let template = self.template;
        let columns = self.module.columns();
        let name = self.names.claim(format!(
            "show_{}",
            identifier(&design.name, &format!("screen_{number}"))
        ));
        // The suffix keeps a field's name clear of every keyword, macro and local variable.
        let mut local_names = Names::default();
        let names: Vec<_> = compiled
            .fields
            .iter()
            .map(|field| local_names.claim(identifier(&field.name, "field") + "_value"))
            .collect();
        let mut drawing = String::new();
        let mut notes = String::new();
        let mut parameters = Vec::new();
        let mut samples = Vec::new();
        for (field, name) in compiled.fields.iter().zip(&names) {
            let (statement, parameter) = self.field(field, name);
            drawing += &statement;
            notes.extend(
                parameter_note(&field.drawing)
                    .map(|note| template.fill("note", &[("text", &format!("{name}: {note}"))])),
            );
            parameters.extend(parameter.clone().map(|(parameter, _)| parameter));
            samples.extend(parameter.map(|(_, sample)| sample));
        }
        if compiled.is_animated() {
            notes += &template.fill(
                "note",
                &[(
                    "text",
                    &format!("step: count it up, and call again, every {} ms", design.step_ms),
                )],
            );
            parameters.push(template.inline("parameter-step", &[]));
            samples.push("step".into());
        }
        let text_of = |codes: &[u8]| {
            codes
                .iter()
                .map(|&code| compiled.rom.character(code).unwrap_or('¤'))
                .collect::<String>()
        };
        let row = |codes: &[u8]| {
            template.fill(
                "cells-row",
                &[("bytes", &hex_list(codes)), ("text", &comment(&text_of(codes)))],
            )
        };
        let rows: String = compiled.cells.chunks(columns).map(row).collect();
        let mut body = template.fill(
            if compiled.fields.is_empty() {
                "cells"
            } else {
                "cells-to-fill"
            },
            &[("count", &compiled.cells.len()), ("rows", &rows)],
        );
        body += &(drawing + &self.steps(&compiled.mode) + &self.glyphs(compiled, &names));
        for run in &compiled.runs {
            body += &self.go_to(run.address);
            body += &template.fill(
                "send-run",
                &[
                    ("start", &run.start),
                    ("length", &run.length),
                    ("end", &(run.start + run.length)),
                ],
            );
        }
        body.extend(compiled.cursor_address.map(|address| self.go_to(address)));
        body += &self.steps(&compiled.cursor_style);

        let listed = |first: &str, items: Vec<String>| {
            let all: Vec<_> = std::iter::once(template.inline(first, &[]))
                .filter(|first| !first.is_empty())
                .chain(items)
                .collect();
            all.join(", ")
        };
        let parameters = Some(listed("first-parameter", parameters))
            .filter(|list| !list.is_empty())
            .unwrap_or_else(|| "void".into());
        let values: Values = &[
            ("name", &name),
            ("title", &comment(&design.name)),
            ("notes", &notes),
            ("parameters", &parameters),
            ("body", &body),
        ];
        let call: Values = &[
            ("index", &(number - 1)),
            ("name", &name),
            ("arguments", &listed("first-argument", samples)),
        ];
        Function {
            source: template.fill("screen", values),
            sample_call: template.fill("sample-call", call),
        }
    }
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
    let template = Template::of(language);
    let cgram = module.cgram();
    let description = module.description();
    let (library_columns, library_rows) = library_size(module);
    let rplcd_fits = matches!(library_rows, 1 | 2 | 4)
        && module
            .panel()
            .addresses
            .iter()
            .all(|&address| library_position(module, address).is_some());
    if language == Language::Python && (module.spec().tall_cells || !rplcd_fits) {
        fail!(
            "RPLCD cannot drive the 5x10 glyphs or the address map of {}; export to C or Rust",
            module.id()
        );
    }
    let mut writer = Writer {
        template,
        module,
        cgram,
        routines: BTreeSet::new(),
        tables: Vec::new(),
        table_source: String::new(),
        names: Names::default(),
    };
    writer.names.claim("show_sample".into());
    let functions: Vec<_> = (1..)
        .zip(&project.screens)
        .map(|(number, design)| writer.screen(design, number, &project.compile(design, module)))
        .collect();

    let bus = match interface {
        Interface::I2c if description.ports().takes_backpack() => "bus-backpack".into(),
        _ => format!("bus-{}", interface.id()),
    };
    let play = |(index, design): (usize, &ScreenDesign)| {
        template.fill(
            "play",
            &[
                ("index", &index),
                ("steps", &design.steps()),
                ("step_ms", &design.step_ms),
            ],
        )
    };
    let big_digits: String = BigDigits::SHAPES
        .iter()
        .map(|digit| {
            template.fill(
                "table-row",
                &[("bytes", &digit.map(|stroke| stroke.to_string()).join(", "))],
            )
        })
        .collect();
    let lines = if module.panel().uses_second_line() {
        library_rows.max(2)
    } else {
        1
    };
    let values: Values = &[
        (
            "title",
            &comment(if project.name.is_empty() {
                "Screens"
            } else {
                &project.name
            }),
        ),
        ("module", &comment(&module.spec().name)),
        ("controller", &module.spec().controller.label()),
        ("rom", &module.rom()),
        (
            "strobe",
            &if description.ports().parallel == Some(StrobeStyle::WriteAndRead) {
                "WR low, with CS1 low,"
            } else {
                "E high"
            },
        ),
        ("byte_micros", &description.byte_time().0.div_ceil(1000)),
        ("glyph_rows", &cgram.rows),
        ("columns", &module.columns()),
        ("library_columns", &library_columns),
        ("library_rows", &lines),
        (
            "library_font",
            &if module.spec().tall_cells { ", LCD_5x10DOTS" } else { "" },
        ),
        ("big_digits", &big_digits),
        (
            "initialisation",
            &writer.steps(&description.start_up(module.panel(), interface)),
        ),
        (
            "sample_calls",
            &functions
                .iter()
                .map(|function| function.sample_call.as_str())
                .collect::<String>(),
        ),
        (
            "plays",
            &project.screens.iter().enumerate().map(play).collect::<String>(),
        ),
    ];
    let routines = writer.routines.iter().map(|routine| routine.section());
    let mut source: String = ["head", &bus, "core"]
        .into_iter()
        .chain(routines)
        .map(|section| template.fill(section, values))
        .collect();
    source += &(writer.table_source.clone() + &template.fill("init", values));
    source.extend(functions.iter().map(|function| function.source.as_str()));
    Ok(source + &template.fill("samples", values) + &template.fill("main", values))
}
