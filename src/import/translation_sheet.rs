//! A translator's sheet, as this release or an earlier one wrote it and a spreadsheet saved it.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::error::{Error, Result, excerpt, fail};
use crate::export::translation_sheet::{OWN_HEADINGS, ROOM_HEADING, SHORT_SUFFIX, STATE_SUFFIX, needs_guard};
use crate::files::text::TextEncoding;
use crate::files::{self, MIB};
use crate::project::anchors::TypedRow;
use crate::project::pairing::pair_labels;
use crate::project::row::{Cell, Row};
use crate::project::translations::{LANGUAGE_LIMIT, is_valid_tag};
use crate::project::{Project, TEXT_LIMIT};

const SIZE_LIMIT: u64 = 4 * MIB;
/// What a spreadsheet saves for a text that it took for a formula.
const FORMULA_ERRORS: [&str; 6] = ["#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#ERROR!", "#N/A"];

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

fn quoted(text: &Row) -> String {
    excerpt(&text.to_string())
}

/// What a line of the sheet has in one language. An empty text or short form changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
struct Entry {
    tag: String,
    text: Row,
    short: Row,
    /// The sheet still calls it stale.
    is_marked: bool,
}

#[derive(Clone, Debug, PartialEq)]
struct SheetLine {
    number: u64,
    source: Row,
    entries: Vec<Entry>,
}

/// What a sheet holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    lines: Vec<SheetLine>,
    /// On its headings, and on cells that a spreadsheet has spoilt.
    notes: Vec<(u64, String)>,
    /// It was written for a fitted project. Otherwise its texts may be whole rows.
    pub has_labels: bool,
}

/// What came of a sheet.
#[derive(Debug, Default)]
pub struct Imported {
    pub count: usize,
    /// What was passed over or may not have been meant, each with its line.
    pub notes: Vec<(u64, String)>,
}

/// Where a language's cells are.
#[derive(Default)]
struct Columns {
    tag: String,
    text: Option<usize>,
    short: Option<usize>,
    state: Option<usize>,
}

/// The records with their lines, under the delimiter that gives a heading for `first_language`.
fn records(text: &str, first_language: &str) -> Result<Vec<(u64, Vec<String>)>> {
    for delimiter in *b",;\t" {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let with_line = |record: csv::StringRecord| {
            let line = record.position().map_or(0, csv::Position::line);
            (line, record.iter().map(str::to_owned).collect::<Vec<_>>())
        };
        let is_heading = |cells: &[String]| {
            cells.len() > 1
                && cells
                    .iter()
                    .any(|cell| cell.trim().eq_ignore_ascii_case(first_language))
        };
        let records: Vec<_> = reader
            .into_records()
            .flatten()
            .map(with_line)
            .skip_while(|(_, cells)| !is_heading(cells))
            .collect();
        if !records.is_empty() {
            return Ok(records);
        }
    }
    Err(Error::new(format!(
        "no row of headings has a column `{first_language}`, the project's first language, and another"
    ))
    .at_line(1))
}

/// Those of each language, the first one first.
fn columns(headings: &[String], project: &Project) -> Result<Vec<Columns>> {
    let mut languages = vec![Columns {
        tag: project.languages[0].clone(),
        ..Columns::default()
    }];
    for (column, heading) in headings.iter().map(|heading| heading.trim()).enumerate() {
        let (stem, suffix) = heading.split_at(heading.find(' ').unwrap_or(heading.len()));
        // A translator's own columns, such as notes, have longer headings than a new language's.
        let is_new = is_valid_tag(stem) && stem.split('-').next().is_some_and(|stem| stem.len() == 2);
        let tag = match project.language_index(Some(stem)) {
            Ok(index) => project.languages[index].clone(),
            Err(_) if is_new => stem[..2].to_ascii_lowercase() + &stem[2..],
            Err(_) => continue,
        };
        let member: fn(&mut Columns) -> &mut Option<usize> = match suffix.to_lowercase().as_str() {
            "" => |own| &mut own.text,
            SHORT_SUFFIX => |own| &mut own.short,
            STATE_SUFFIX => |own| &mut own.state,
            _ => continue,
        };
        let known = languages.iter().position(|own| own.tag.eq_ignore_ascii_case(&tag));
        let index = known.unwrap_or(languages.len());
        languages.extend(known.is_none().then(|| Columns {
            tag,
            ..Columns::default()
        }));
        if member(&mut languages[index]).replace(column).is_some() {
            fail!("there are two columns for `{}`", excerpt(heading));
        }
    }
    let is_known = |own: &Columns| project.language_index(Some(&own.tag)).is_ok();
    languages.retain(|own| own.text.is_some() || is_known(own));
    if project.languages.len() + languages.iter().filter(|own| !is_known(own)).count() > LANGUAGE_LIMIT {
        fail!("a project has at most {LANGUAGE_LIMIT} languages");
    }
    if languages.len() == 1 && languages[0].short.is_none() {
        fail!("no column is headed by another language, such as `de`");
    }
    Ok(languages)
}

/// A language is easily added or lost by a heading, so both are said.
fn heading_notes<'a>(
    headings: &'a [String],
    languages: &'a [Columns],
    project: &'a Project,
) -> impl Iterator<Item = String> {
    let is_read = |column: usize| {
        languages
            .iter()
            .any(|own| [own.text, own.short, own.state].contains(&Some(column)))
    };
    let is_ours = |heading: &str| OWN_HEADINGS.iter().any(|own| own.eq_ignore_ascii_case(heading));
    let headings = headings.iter().map(|heading| heading.trim()).enumerate();
    let passed_over = headings
        .filter(move |&(column, heading)| !heading.is_empty() && !is_read(column) && !is_ours(heading))
        .map(|(_, heading)| {
            format!(
                "the column `{}` is passed over, since it is not headed by a tag such as `de`",
                excerpt(heading)
            )
        });
    let new = languages
        .iter()
        .filter(|own| project.language_index(Some(&own.tag)).is_err());
    passed_over.chain(new.map(|own| format!("the column `{}` is taken as a new language", own.tag)))
}

fn check_cells(cells: &[String], headings: usize) -> Result<()> {
    if cells.iter().skip(headings).any(|cell| !cell.trim().is_empty()) {
        fail!("this row has more cells than there are headings; a text with a comma needs quotes");
    }
    let is_bad = |cell: &&String| cell.contains(char::is_control) || cell.chars().count() > TEXT_LIMIT;
    match cells.iter().find(is_bad) {
        Some(bad) => fail!(
            "`{}` is not one line of up to {TEXT_LIMIT} characters; is a quote left open?",
            excerpt(bad)
        ),
        None => Ok(()),
    }
}

/// The texts of a project, by what a sheet may call them.
struct Known {
    texts: HashSet<Row>,
    units: HashSet<Row>,
    /// From a wording that has since changed to the present one.
    reworded: HashMap<String, Row>,
}

impl Known {
    fn of(project: &Project) -> Self {
        let texts = project.texts();
        let translations = project.translations.values().flatten();
        Self {
            units: texts
                .iter()
                .filter(|text| text.is_unit)
                .map(|text| text.source.clone())
                .collect(),
            texts: texts.into_iter().map(|text| text.source).collect(),
            reworded: translations
                .filter_map(|(text, own)| Some((own.stale.clone()?, text.clone().into())))
                .collect(),
        }
    }

    /// The project's text for `source`, and whether that has been reworded since.
    fn find<'a>(&'a self, source: &'a Row) -> Option<(&'a Row, bool)> {
        let reworded = || self.reworded.get(&source.to_string()).map(|text| (text, true));
        self.texts.contains(source).then_some((source, false)).or_else(reworded)
    }

    /// A whole row of a sheet that was written before the project was fitted.
    fn typed(&self, row: &Row) -> TypedRow {
        TypedRow::of_text(row).with_units(|word| self.units.contains(word))
    }
}

impl Sheet {
    /// `project` gives the languages.
    pub fn load(path: &Path, encoding: TextEncoding, project: &Project) -> Result<Self> {
        let text = files::text::read(path, encoding, SIZE_LIMIT)?;
        Self::read(&text, project).map_err(|error| error.in_file(path))
    }

    fn read(text: &str, project: &Project) -> Result<Self> {
        let records = records(text, &project.languages[0])?;
        let (heading_line, headings) = &records[0];
        let languages = columns(headings, project).map_err(|error| error.at_line(*heading_line))?;
        let has_room = headings
            .iter()
            .any(|heading| heading.trim().eq_ignore_ascii_case(ROOM_HEADING));
        let mut sheet = Self {
            lines: Vec::new(),
            notes: heading_notes(headings, &languages, project)
                .map(|note| (*heading_line, note))
                .collect(),
            has_labels: has_room && languages[0].short.is_some(),
        };
        for (number, cells) in &records[1..] {
            check_cells(cells, headings.len()).map_err(|error| error.at_line(*number))?;
            let cell = |column: Option<usize>| {
                Row::from(
                    column
                        .and_then(|column| cells.get(column))
                        .map_or("", |cell| unguarded(cell))
                        .to_owned(),
                )
            };
            let entry = |own: &Columns| Entry {
                tag: own.tag.clone(),
                text: cell(own.text),
                short: cell(own.short),
                is_marked: !cell(own.state).is_empty(),
            };
            let mut entries: Vec<_> = languages.iter().map(entry).collect();
            let source = std::mem::take(&mut entries[0].text);
            for cell in entries.iter_mut().flat_map(|entry| [&mut entry.text, &mut entry.short]) {
                if FORMULA_ERRORS.contains(&cell.to_string().as_str()) {
                    let note = format!(
                        "`{}` is a spreadsheet's error, and is passed over",
                        std::mem::take(cell)
                    );
                    sheet.notes.push((*number, note));
                }
            }
            entries.retain(|entry| !entry.text.is_empty() || !entry.short.is_empty());
            sheet.lines.extend((!source.is_empty()).then_some(SheetLine {
                number: *number,
                source,
                entries,
            }));
        }
        Ok(sheet)
    }

    /// Adds the languages that the project lacks.
    pub fn apply(&self, project: &mut Project) -> Imported {
        let known = Known::of(project);
        let mut imported = Imported {
            count: 0,
            notes: self.notes.clone(),
        };
        let mut given = HashMap::new();
        for line in &self.lines {
            let label = if project.is_fitted() {
                line.source.without_margin()
            } else {
                line.source.clone()
            };
            if let Some((text, is_reworded)) = known.find(&label) {
                for entry in &line.entries {
                    let mut note = |what: String| imported.notes.push((line.number, what));
                    if let Some(good) = entry.spoils(project, text) {
                        note(format!(
                            "`{}` has lost letters, so `{}` is kept; save the sheet as UTF-8",
                            quoted(&entry.text),
                            quoted(good)
                        ));
                        continue;
                    }
                    let earlier = given.insert((text.clone(), &entry.tag), (line.number, &entry.text));
                    if let Some((number, _)) = earlier.filter(|&(_, earlier)| *earlier != entry.text) {
                        note(format!(
                            "line {number} translates `{}` otherwise, and this one is taken",
                            quoted(text)
                        ));
                    }
                    imported.count += entry.apply(project, text, is_reworded);
                }
            } else if let Some(count) = line.apply_by_labels(project, &known) {
                imported.count += count;
            } else {
                let note = format!("the project has no such text as `{}`", quoted(&line.source));
                imported.notes.push((line.number, note));
            }
        }
        imported.notes.sort_by_key(|&(line, _)| line);
        imported
    }
}

impl SheetLine {
    /// Returns how many translations it gave, or `None` if the project has none of its labels.
    fn apply_by_labels(&self, project: &mut Project, known: &Known) -> Option<usize> {
        let source = known.typed(&self.source);
        let is_known = |text: &Row| known.find(text).is_some() && !known.units.contains(text);
        let texts: Vec<_> = source.0.iter().filter_map(|(_, part)| part.text()).collect();
        if !project.is_fitted()
            || !(texts.iter().any(|text| is_known(text)) || texts.iter().all(|text| known.units.contains(text)))
        {
            return None;
        }
        let mut count = 0;
        for entry in &self.entries {
            for (label, text) in pair_labels(&source, &known.typed(&entry.text)) {
                let of_label = Entry {
                    text,
                    short: Row::default(),
                    ..entry.clone()
                };
                count += known
                    .find(&label)
                    .map_or(0, |(label, is_reworded)| of_label.apply(project, label, is_reworded));
            }
        }
        Some(count)
    }
}

impl Entry {
    /// The translation that the project has, if this is the same after a code page turned its letters into question marks.
    fn spoils<'a>(&self, project: &'a Project, source: &Row) -> Option<&'a Row> {
        let good = &project
            .translation(source, project.language_index(Some(&self.tag)).ok()?)?
            .text;
        let survives_or_is_lost = |(was, is): (&Cell, &Cell)| {
            was == is || (is.character() == Some('?') && was.character().is_some_and(|was| !was.is_ascii()))
        };
        let is_spoilt = good.0.len() == self.text.0.len() && good.0.iter().zip(&self.text.0).all(survives_or_is_lost);
        (is_spoilt && *good != self.text).then_some(good)
    }

    /// Returns how many texts it gave. One that was made for an earlier wording is stale.
    fn apply(&self, project: &mut Project, source: &Row, is_reworded: bool) -> usize {
        let language = project
            .language_index(Some(&self.tag))
            .unwrap_or(project.languages.len());
        if language == project.languages.len() {
            project.languages.push(self.tag.clone());
        }
        let key = source.to_string();
        let is_fitted = project.is_fitted();
        let text = if is_fitted {
            self.text.without_margin()
        } else {
            self.text.clone()
        };
        let has_text = !text.is_empty();
        let has_short_form = is_fitted && !self.short.is_empty();
        if has_text {
            let mut stale = project
                .translations
                .values()
                .find_map(|entries| entries.get(&key)?.stale.clone());
            project.change_translation(&key, language, |own| {
                let is_looked_at = own.text != text || !self.is_marked;
                own.stale = if is_reworded {
                    own.stale.take().or(stale.take())
                } else {
                    own.stale.take().filter(|_| !is_looked_at)
                };
                own.text = text;
            });
        }
        if has_short_form {
            project.set_short_form(&key, language, self.short.without_margin());
        }
        usize::from(has_text) + usize::from(has_short_form)
    }
}
