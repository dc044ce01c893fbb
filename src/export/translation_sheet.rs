//! The texts as CSV, to send to a translator.

use crate::error::Result;
use crate::layout::{Fitter, Rooms};
use crate::module::Module;
use crate::project::Project;
use crate::project::row::Row;
use crate::project::texts::Text;

const PLACE_HEADING: &str = "where";
pub const ROOM_HEADING: &str = "room";
const SHORT_ROOM_HEADING: &str = "short room";
/// The columns that only inform the translator.
pub const OWN_HEADINGS: [&str; 3] = [PLACE_HEADING, ROOM_HEADING, SHORT_ROOM_HEADING];
/// These follow a language's tag in the headings of its further columns.
pub const SHORT_SUFFIX: &str = " short";
pub const STATE_SUFFIX: &str = " state";
/// Short forms are for these modules, unless the project's comparison has others.
const USUAL_NARROW_MODULES: [&str; 2] = ["hd44780-16x2", "hd44780-16x4"];

/// A spreadsheet takes a cell that begins with one of these for a formula, or trims it. An apostrophe keeps it text.
pub fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', ' ', '\t'])
}

fn guarded(text: String) -> String {
    if needs_guard(&text) { format!("'{text}") } else { text }
}

/// How long labels and their short forms may be.
pub struct Limits {
    own: Rooms,
    others: Vec<Rooms>,
}

impl Limits {
    pub fn of(project: &Project) -> Result<Self> {
        let rooms = |module: &Module| Fitter::new(project, module).rooms();
        let mut others: Vec<_> = project
            .comparison
            .iter()
            .map(|exhibit| exhibit.module_for(project))
            .collect::<Result<_>>()?;
        if others.is_empty() {
            others = USUAL_NARROW_MODULES
                .into_iter()
                .map(Module::find)
                .collect::<Result<_>>()?;
        }
        Ok(Self {
            own: rooms(&project.module()?),
            others: others.iter().map(rooms).collect(),
        })
    }

    /// On the project's own module.
    pub fn room(&self, label: &Row) -> Option<usize> {
        self.own.of(label)
    }

    /// On the tightest of the others, if that is less.
    pub fn short_room(&self, label: &Row) -> Option<usize> {
        let tightest = self.others.iter().filter_map(|rooms| rooms.of(label)).min();
        tightest.filter(|&short| self.room(label).is_none_or(|room| short < room))
    }
}

fn headings(project: &Project) -> Vec<String> {
    let mut headings = vec![PLACE_HEADING.to_owned()];
    if !project.is_fitted() {
        return [headings, project.languages.clone()].concat();
    }
    headings.extend([ROOM_HEADING, SHORT_ROOM_HEADING].map(String::from));
    for (language, tag) in project.languages.iter().enumerate() {
        headings.extend([tag.clone(), format!("{tag}{SHORT_SUFFIX}")]);
        headings.extend((language > 0).then(|| format!("{tag}{STATE_SUFFIX}")));
    }
    headings
}

/// A project with fixed cells has no limits, and only a column for each language.
fn record(project: &Project, Text { place, source, .. }: &Text, limits: Option<&Limits>) -> Vec<String> {
    let mut cells = vec![project.place_in_words(*place)];
    let rooms = limits
        .iter()
        .flat_map(|limits| [limits.room(source), limits.short_room(source)]);
    cells.extend(rooms.map(|room| room.map(|room| room.to_string()).unwrap_or_default()));
    for language in 0..project.languages.len() {
        let translation = project.translation(source, language);
        let text = if language == 0 {
            Some(source)
        } else {
            translation.map(|own| &own.text)
        };
        cells.push(text.map(Row::to_string).unwrap_or_default());
        if limits.is_some() {
            cells.push(
                project
                    .short_form(source, language)
                    .map(Row::to_string)
                    .unwrap_or_default(),
            );
            let stale = translation.and_then(|own| own.stale.as_ref());
            cells.extend(
                (language > 0).then(|| stale.map(|old| format!("stale: made for “{old}”")).unwrap_or_default()),
            );
        }
    }
    cells
}

/// It opens with a byte-order mark, without which Excel does not read UTF-8.
pub fn write(project: &Project) -> Result<String> {
    let limits = project.is_fitted().then(|| Limits::of(project)).transpose()?;
    let texts = project.distinct_texts();
    let records = texts.iter().map(|text| record(project, text, limits.as_ref()));
    let mut out = csv::Writer::from_writer("\u{FEFF}".as_bytes().to_vec());
    for record in [headings(project)].into_iter().chain(records) {
        out.write_record(record.into_iter().map(guarded))
            .map_err(|error| error.to_string())?;
    }
    let bytes = out.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
