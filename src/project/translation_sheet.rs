//! The texts as CSV, to send to a translator and to take back.

use std::path::Path;

use super::row::Row;
use super::translations::{LANGUAGE_LIMIT, is_valid_tag};
use super::{Project, TEXT_LIMIT};
use crate::error::{Error, Result, excerpt, fail};
use crate::files::text::TextEncoding;
use crate::files::{self, MIB};

const SIZE_LIMIT: u64 = 4 * MIB;
const PLACE_HEADING: &str = "where";

/// A spreadsheet takes a cell that begins with one of these for a formula, or trims it. An apostrophe keeps it text.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', ' ', '\t'])
}

fn guarded(text: String) -> String {
    if needs_guard(&text) { format!("'{text}") } else { text }
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

/// It opens with a byte-order mark, without which Excel does not read UTF-8.
pub fn write(project: &Project) -> Result<String> {
    let mut out = csv::Writer::from_writer("\u{FEFF}".as_bytes().to_vec());
    let mut records = vec![[vec![PLACE_HEADING.to_owned()], project.languages.clone()].concat()];
    for (place, text) in project.distinct_texts() {
        let translation = |language| {
            project
                .translation(text, language)
                .map(Row::to_string)
                .unwrap_or_default()
        };
        let mut record = vec![project.place_in_words(place), text.to_string()];
        record.extend((1..project.languages.len()).map(translation));
        records.push(record.into_iter().map(guarded).collect());
    }
    for record in records {
        out.write_record(record).map_err(|error| error.to_string())?;
    }
    let bytes = out.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// What a sheet holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// A text, the tag of a language, and the translation.
    entries: Vec<(String, String, Row)>,
    /// The lines whose text the project does not have.
    pub unknown_lines: Vec<u64>,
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

impl Sheet {
    pub fn load(path: &Path, encoding: TextEncoding, project: &Project) -> Result<Self> {
        let text = files::text::read(path, encoding, SIZE_LIMIT)?;
        Self::read(&text, project).map_err(|error| error.in_file(path))
    }

    fn read(text: &str, project: &Project) -> Result<Self> {
        let records = records(text, &project.languages[0])?;
        let (heading_line, headings) = &records[0];
        let (source, languages) = Self::columns(headings, project).map_err(|error| error.at_line(*heading_line))?;
        let known: std::collections::HashSet<_> = project.texts().iter().map(|(_, text)| text.to_string()).collect();
        let mut sheet = Self::default();
        for (line, cells) in &records[1..] {
            let cell = |column: usize| Row::from(cells.get(column).map_or("", |cell| unguarded(cell)).to_owned());
            if cells.iter().skip(headings.len()).any(|cell| !cell.trim().is_empty()) {
                let cause = "this row has more cells than there are headings; a text with a comma needs quotes";
                return Err(Error::new(cause).at_line(*line));
            }
            if let Some(bad) = cells
                .iter()
                .find(|cell| cell.contains(char::is_control) || cell.chars().count() > TEXT_LIMIT)
            {
                let cause = format!(
                    "`{}` is not one line of up to {TEXT_LIMIT} characters; is a quote left open?",
                    excerpt(bad)
                );
                return Err(Error::new(cause).at_line(*line));
            }
            let text = cell(source).to_string();
            if known.contains(&text) {
                sheet.entries.extend(
                    languages
                        .iter()
                        .map(|(column, tag)| (text.clone(), tag.clone(), cell(*column))),
                );
            } else if !text.is_empty() {
                sheet.unknown_lines.push(*line);
            }
        }
        sheet.entries.retain(|(_, _, translation)| !translation.0.is_empty());
        Ok(sheet)
    }

    /// The column of the first language, and those of the others with their tags.
    fn columns(headings: &[String], project: &Project) -> Result<(usize, Vec<(usize, String)>)> {
        let mut source = 0;
        let mut languages: Vec<(usize, String)> = Vec::new();
        let mut count = project.languages.len();
        for (column, heading) in headings.iter().map(|heading| heading.trim()).enumerate() {
            let known = project.language_index(Some(heading)).ok();
            // A translator's own columns, such as notes, have longer headings than a new language's.
            let is_new = is_valid_tag(heading) && heading.split('-').next().is_some_and(|stem| stem.len() == 2);
            let tag = match known {
                Some(0) => {
                    source = column;
                    continue;
                }
                Some(index) => project.languages[index].clone(),
                None if is_new => heading[..2].to_ascii_lowercase() + &heading[2..],
                None => continue,
            };
            if languages.iter().any(|(_, earlier)| earlier.eq_ignore_ascii_case(&tag)) {
                fail!("there are two columns for `{tag}`");
            }
            count += usize::from(known.is_none());
            languages.push((column, tag));
        }
        if count > LANGUAGE_LIMIT {
            fail!("a project has at most {LANGUAGE_LIMIT} languages");
        }
        if languages.is_empty() {
            fail!("no column is headed by another language, such as `de`");
        }
        Ok((source, languages))
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds the languages that the project lacks. An empty cell changes nothing.
    pub fn apply(self, project: &mut Project) {
        for (text, tag, translation) in self.entries {
            let language = project.language_index(Some(&tag)).unwrap_or(project.languages.len());
            if language == project.languages.len() {
                project.languages.push(tag);
            }
            project.translate(&text, language, translation);
        }
    }
}
