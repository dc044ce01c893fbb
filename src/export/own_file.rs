//! The file of an exported folder that is the user's own. An export never changes it, but says what it now lacks.

use std::path::{Path, PathBuf};

use super::source_text::read_source;
use super::{Language, Options};
use crate::error::{Error, Result};
use crate::files;

pub struct OwnFile {
    pub path: PathBuf,
    /// What the user must still do, in sentences.
    pub duties: Vec<String>,
}

/// With their texts.
fn files_ending_in(folder: &Path, endings: &[&str]) -> Vec<(PathBuf, String)> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    let is_users = |path: &PathBuf| {
        let is_exported = path
            .file_stem()
            .is_some_and(|stem| stem.to_string_lossy().ends_with("_screens"));
        endings.contains(&files::extension(path).as_str()) && !is_exported
    };
    let with_text = |path: PathBuf| read_source(&path).map(|text| (path, text));
    paths.into_iter().filter(is_users).filter_map(with_text).collect()
}

/// Returns whether it was not there.
fn create(path: &Path, text: &str) -> Result<bool> {
    let is_new = path.symlink_metadata().is_err();
    if is_new {
        files::write_bytes(path, text)?;
    }
    Ok(is_new)
}

fn of_sketch(folder: &Path, prefix: &str, text: &str) -> Result<OwnFile> {
    // The Arduino IDE wants the main file to have the folder's name, but a copied folder has one already.
    let whole = folder
        .canonicalize()
        .map_err(|error| Error::from(error).in_file(folder))?;
    let named = folder
        .join(whole.file_name().unwrap_or("sketch".as_ref()))
        .with_added_extension("ino");
    let main = files_ending_in(folder, &["ino"])
        .into_iter()
        .find(|(_, own)| own.contains("void setup"));
    let path = main.map_or(named, |(path, _)| path);
    create(&path, text)?;

    let all: String = files_ending_in(folder, &["ino", "cpp", "h"])
        .into_iter()
        .map(|(_, own)| own)
        .collect();
    let mut duties = Vec::new();
    if !all.contains(&format!("{prefix}_init")) {
        duties.push(format!(
            "Include \"{prefix}_screens.h\", and call {prefix}_init() in setup() and {prefix}_poll() in loop()."
        ));
    }
    let object = text.lines().find(|line| line.starts_with("LiquidCrystal"));
    if let Some(line) = object.filter(|line| !all.contains(line.split('(').next().unwrap_or(line))) {
        duties.push(format!("Define the display's object: {line}"));
    }
    Ok(OwnFile { path, duties })
}

fn of_glue(folder: &Path, prefix: &str, text: &str, is_rewired: bool) -> Result<OwnFile> {
    let path = folder.join(format!("{prefix}_board.c"));
    let is_new = create(&path, text)?;
    let storage = format!("{prefix}_use_storage");
    let lacks_storage = text.contains(&storage) && read_source(&path).is_some_and(|own| !own.contains(&storage));
    let mut duties = Vec::new();
    if !is_new && (is_rewired || lacks_storage) {
        files::write_bytes(&path.with_added_extension("new"), text)?;
        duties.push(format!(
            "It was left alone, and does not suit this export. Take what has changed from {prefix}_board.c.new."
        ));
    }
    Ok(OwnFile { path, duties })
}

/// `text` is what the file would hold if it were new.
pub fn provide(folder: &Path, options: &Options, text: &str, is_rewired: bool) -> Result<OwnFile> {
    if options.language == Language::Arduino {
        of_sketch(folder, &options.prefix, text)
    } else {
        of_glue(folder, &options.prefix, text, is_rewired)
    }
}
