//! What the C runtime is compiled for. Whatever a project does not use is left out of its firmware.

use super::listing::Listing;
use crate::compile::tables::{Tables, shown_values};
use crate::project::Project;
use crate::project::field::Style as FieldStyle;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::{Holds, TimeForm};
use crate::runtime::format::{self, POINTER, Style, head};
use crate::runtime::table::{Field, Screen, Table};
use crate::time::Nanos;

/// A frame that can take an Uno longer than this is drawn in several calls.
const LONGEST_DRAWING: Nanos = Nanos::us(4400);

/// What a screen needs code for, as the runtime names it.
const ABILITIES: [(Style, &str); 5] = [
    (Style::Value, "VALUES"),
    (Style::Bar, "BARS"),
    (Style::BigDigits, "BIG_DIGITS"),
    (Style::Marquee, "MARQUEES"),
    (Style::Veil, "VEILS"),
];

/// Each page of a screen, in each language.
fn pages(tables: &Tables, screen: u8) -> impl Iterator<Item = Screen<'_>> {
    (0..tables.table().language_count()).flat_map(move |language| {
        let table = Table::new(&tables.bytes, language);
        let count = table.turns(screen).map_or(1, |turns| turns.count);
        (0..count).map(move |page| table.on_page(page).screen(screen))
    })
}

fn all_pages(tables: &Tables) -> impl Iterator<Item = Screen<'_>> {
    (0..tables.table().screen_count()).flat_map(|screen| pages(tables, screen))
}

fn abilities_of<'a>(pages: impl Iterator<Item = Screen<'a>>) -> Vec<&'static str> {
    let pages: Vec<_> = pages.collect();
    let has = |style| pages.iter().any(|page| page.fields().any(|field| field.style == style));
    let of_fields = ABILITIES
        .into_iter()
        .filter(|&(style, _)| has(style))
        .map(|(_, name)| name);
    of_fields
        .chain(pages.iter().any(|page| page.menu().is_some()).then_some("MENUS"))
        .collect()
}

pub fn abilities(tables: &Tables, screen: usize) -> Vec<&'static str> {
    abilities_of(pages(tables, screen as u8))
}

pub fn mask(abilities: &[&str]) -> String {
    let names: Vec<_> = abilities.iter().map(|name| format!("LCDSIM_{name}")).collect();
    if names.is_empty() {
        "0u".into()
    } else {
        format!("({})", names.join(" | "))
    }
}

/// On an Uno, and rather too much than too little. The figures are fitted to `benches/stalls.py`.
fn drawing_time(tables: &Tables, page: Screen) -> Nanos {
    let table = tables.table();
    let of_field = |field: Field| match field.style {
        Style::Value => 120 + 45 * field.width,
        Style::Bar => 150 + 20 * field.width,
        Style::BigDigits => 150 + 110 * field.width,
        Style::Marquee => 4000,
        Style::Veil => 70 + 3 * field.width,
    };
    let of_menu = page.menu().map_or(0, |menu| {
        let conditions = (0..menu.count).filter(|&item| menu.condition(item).is_some()).count();
        let of_hiding = if conditions > 0 {
            30 * usize::from(menu.count) + 50 * conditions
        } else {
            0
        };
        usize::from(menu.visible) * (300 + 9 * table.columns()) + of_hiding
    });
    let of_cells = page.line_count() * table.columns() * if tables.glyphs.is_empty() { 14 } else { 22 };
    Nanos::us((of_cells + page.fields().map(of_field).sum::<usize>() + of_menu + 50 * table.alarm_count()) as u64)
}

/// The members of the table's head, which C knows as it is compiled.
fn of_head(tables: &Tables, listing: &Listing) -> Vec<(String, String)> {
    let members = format::RECORDS
        .iter()
        .filter(|(record, ..)| *record == "head")
        .flat_map(|(_, members, _)| *members);
    let define = |&(name, member): &(&str, format::Member)| {
        let at = tables.table().head(member);
        let value = match member.size {
            POINTER => format!("((lcd_offset)LCDSIM_AT_{})", listing.name_at(at.offset)),
            format::LONG => format!("{}ul", at.long()),
            format::WORD => format!("{}u", at.word()),
            _ => format!("{}u", at.byte()),
        };
        (name.into(), value)
    };
    members
        .filter(|(_, member)| *member != head::ZERO)
        .map(define)
        .collect()
}

pub fn defines(project: &Project, tables: &Tables, listing: &Listing) -> Vec<(String, String)> {
    let module = &tables.module;
    let fields = || all_pages(tables).flat_map(Screen::fields);
    let entered = project
        .variables
        .iter()
        .enumerate()
        .filter(|(_, variable)| project.is_entered(variable));
    let most_entered = entered
        .map(|(index, _)| tables.table().variable(index as u16).places)
        .max();
    let sizes = [
        ("MEMORY_BYTES", tables.memory_bytes.max(1)),
        ("IMAGE_BYTES", tables.engine().storage_bytes() / 2),
        ("CELLS", module.columns() * module.rows()),
        (
            "MOST_ITEMS",
            project
                .screens
                .iter()
                .map(|design| design.items().len())
                .max()
                .unwrap_or(0),
        ),
        ("MOST_ENTERED", most_entered.unwrap_or(0).into()),
        (
            "MOST_ZEROS",
            fields()
                .filter(|field| field.has_zeros && field.style == Style::Value)
                .map(|field| field.width)
                .max()
                .unwrap_or(0),
        ),
    ];
    let screen = |has: &dyn Fn(&ScreenDesign) -> bool| project.screens.iter().any(has);
    let variable = |is: fn(&Holds) -> bool| project.variables.iter().any(|variable| is(&variable.holds));
    let languages = tables.screens.iter().flat_map(|placed| &placed.languages);
    let mut items = languages.flat_map(|placed| &placed.items);
    let mut values = project
        .screens
        .iter()
        .zip(&tables.screens)
        .flat_map(|(design, placed)| shown_values(design, placed));
    let has_animations = tables.glyphs.iter().any(|glyph| glyph.frames > 1);
    let has_marquees = tables
        .screens
        .iter()
        .any(|placed| placed.fields().any(|field| field.style == FieldStyle::Marquee));
    let mut menus = tables.screens.iter().filter_map(|placed| placed.menu);
    let features = [
        ("HAS_EFFECTS", !project.is_slide_show()),
        ("HAS_MENUS", screen(&|design| design.menu.is_some())),
        (
            "HAS_HIDDEN_ITEMS",
            screen(&|design| design.items().iter().any(|item| item.only_if.is_some())),
        ),
        ("HAS_TEXT", variable(Holds::is_text)),
        ("HAS_PINS", variable(|holds| matches!(holds, Holds::Pin { .. }))),
        ("HAS_CHOICES", variable(|holds| !holds.words().is_empty())),
        ("HAS_TIMES", variable(|holds| matches!(holds, Holds::Time { .. }))),
        (
            "HAS_CLOCKS",
            variable(|holds| holds.time_form() == TimeForm::HoursMinutes),
        ),
        ("HAS_TIME_OUTS", screen(&|design| design.time_out.is_some())),
        ("HAS_GLYPHS", !tables.glyphs.is_empty()),
        ("HAS_ANIMATIONS", has_animations),
        ("HAS_STEPS", has_animations || has_marquees),
        ("HAS_PAGES", tables.has_turns()),
        ("HAS_CURSORS", all_pages(tables).any(|page| page.cursor_command() != 0)),
        ("HAS_ARGUMENTS", values.any(|value| value.argument.is_some())),
        // A row's units are cells like any other. Only a menu has code for them.
        ("HAS_UNITS", items.any(|item| !item.unit.is_empty())),
        ("HAS_INSET_MENUS", menus.any(|menu| menu.first_column > 0)),
        (
            "DRAWS_IN_PIECES",
            all_pages(tables).any(|page| drawing_time(tables, page) > LONGEST_DRAWING),
        ),
    ];
    let mut defines = of_head(tables, listing);
    defines.extend(sizes.map(|(name, size)| (name.into(), format!("{size}u"))));
    defines.extend(features.map(|(name, is_used)| (name.into(), u8::from(is_used).to_string())));
    defines.push(("ABILITIES".into(), mask(&abilities_of(all_pages(tables)))));
    defines
}
