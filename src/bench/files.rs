//! Firmware on disk: the file itself, the EEPROM's beside it, and the one that a sketch or a project folder has built.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ihex::Record;

use crate::error::{Error, Result};
use crate::files::{self, text::TextEncoding};
use crate::mcu::{self, Image};

const FIRMWARE: [&str; 4] = ["elf", "hex", "bin", "uf2"];
/// With the project files of Microchip Studio, AVR Studio and CodeVisionAVR.
const SOURCES: [&str; 14] = [
    "ino", "pde", "c", "cpp", "cc", "h", "asm", "s", "bas", "cproj", "cppproj", "atsln", "aps", "prj",
];
const ELF_MAGIC: [u8; 4] = *b"\x7FELF";
const PLATFORMIO: &str = "platformio.ini";
/// Where the Arduino IDE, PlatformIO, Microchip Studio, CodeVisionAVR and makefiles put what they build.
const BUILD_FOLDERS: [&str; 9] = [
    ".pio", "build", "debug", "release", "default", "exe", "out", "bin", "dist",
];
const DEEPEST_BUILD: usize = 3;
const ENTRIES_READ: usize = 2000;

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    files::read_limited(std::fs::File::open(path)?, mcu::SIZE_LIMIT)
}

fn read_text(path: &Path) -> Result<String> {
    files::text::read(path, TextEncoding::default(), mcu::SIZE_LIMIT)
}

/// From Intel HEX, or from a `.bin` file of its bytes.
pub fn load_eeprom(path: &Path, image: &mut Image) -> Result<()> {
    let loaded = if files::extension(path) == "bin" {
        read_bytes(path).and_then(|bytes| image.set_eeprom(&bytes))
    } else {
        read_text(path).and_then(|text| image.set_eeprom_from_hex(&text))
    };
    loaded.map_err(|error| error.in_file(path))
}

/// In the form that [`load_eeprom`] takes a file of that name to have.
pub fn save_eeprom(path: &Path, bytes: &[u8]) -> Result<()> {
    const RECORD_BYTES: usize = 16;
    if files::extension(path) == "bin" {
        return files::write_bytes(path, bytes);
    }
    let record = |(index, chunk): (usize, &[u8])| Record::Data {
        offset: (index * RECORD_BYTES) as u16,
        value: chunk.to_vec(),
    };
    let mut records: Vec<_> = bytes.chunks(RECORD_BYTES).enumerate().map(record).collect();
    records.push(Record::EndOfFile);
    let text = ihex::create_object_file_representation(&records);
    files::write_bytes(path, text.map_err(|error| Error::new(error.to_string()).in_file(path))?)
}

pub fn is_firmware(path: &Path) -> bool {
    FIRMWARE.contains(&files::extension(path).as_str())
}

/// Makefiles often give an ELF file no ending, or `.out`.
pub fn is_elf(path: &Path) -> bool {
    let mut magic = [0; ELF_MAGIC.len()];
    path.is_file()
        && std::fs::File::open(path)
            .and_then(|mut file| file.read_exact(&mut magic))
            .is_ok()
        && magic == ELF_MAGIC
}

pub fn load(path: &Path) -> Result<Arc<Image>> {
    let image = match files::extension(path).as_str() {
        "elf" => read_bytes(path).and_then(|bytes| Image::from_elf(&bytes)),
        "bin" | "uf2" => read_bytes(path).and_then(|bytes| Image::from_binary(&bytes)),
        _ if is_elf(path) => read_bytes(path).and_then(|bytes| Image::from_elf(&bytes)),
        _ => read_text(path).and_then(|text| Image::from_hex(&text)),
    };
    let mut image = image.map_err(|error| error.in_file(path))?;
    // BASCOM's .eep holds bare bytes, and some builds leave an empty one. Neither was asked for, so neither is an error.
    let beside = ["eep", "EEP"].map(|ending| path.with_extension(ending));
    let found = beside.iter().find_map(|path| Some((path, read_bytes(path).ok()?)));
    match found.filter(|_| !image.has_eeprom()) {
        Some((path, bytes)) if bytes.starts_with(b":") || read_text(path).is_ok_and(|text| text.starts_with(':')) => {
            load_eeprom(path, &mut image)?;
        }
        Some((_, bytes)) => _ = image.set_eeprom(&bytes),
        None => {}
    }
    Ok(Arc::new(image))
}

fn is_platformio(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.eq_ignore_ascii_case(PLATFORMIO))
}

/// Whether it is something that firmware is built from.
pub fn is_source(path: &Path) -> bool {
    path.is_dir() || is_platformio(path) || SOURCES.contains(&files::extension(path).as_str())
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = std::fs::read_dir(folder).into_iter().flatten();
    entries.take(ENTRIES_READ).filter_map(|entry| Some(entry.ok()?.path()))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// In `folder` and the build folders under it.
fn builds_in(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in entries(folder) {
        let name = name_of(&path);
        if path.is_dir() {
            // PlatformIO keeps libraries, with their own examples, beside its builds.
            let is_for_builds = if depth == 0 {
                BUILD_FOLDERS.contains(&name.as_str())
            } else {
                name != "libdeps"
            };
            if is_for_builds && depth < DEEPEST_BUILD {
                found.extend(builds_in(&path, depth + 1));
            }
        } else if is_firmware(&path) && !name.contains("with_bootloader") {
            found.push(path);
        }
    }
    found
}

/// The folder of the project that `source` belongs to.
fn project_of(source: &Path) -> &Path {
    let folder = match source.parent() {
        _ if source.is_dir() => source,
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    };
    let above = folder.parent().map(|above| {
        if above.as_os_str().is_empty() {
            Path::new(".")
        } else {
            above
        }
    });
    above
        .filter(|above| name_of(folder) == "src" && entries(above).any(|path| is_platformio(&path)))
        .unwrap_or(folder)
}

fn how_to_build(source: &Path, project: &Path) -> String {
    let is_sketch = |path: &Path| matches!(files::extension(path).as_str(), "ino" | "pde");
    let how = if entries(project).any(|path| is_platformio(&path)) {
        "Build it with PlatformIO (pio run), and open it again, or open its .elf or .hex file"
    } else if is_sketch(source) || (source.is_dir() && entries(project).any(|path| is_sketch(&path))) {
        "In the Arduino IDE, choose Sketch > Export Compiled Binary, and open it again, or open its .elf or .hex file"
    } else {
        "Compile it for an AVR, and open the .elf or .hex file"
    };
    let what = if source.is_dir() {
        "this folder holds no built firmware"
    } else {
        "this is source code, and no firmware that was built from it lies beside it"
    };
    format!("{what}. {how}")
}

/// The newest firmware that was built from a sketch, a source file or a folder. An ELF file goes before its HEX file.
pub fn built_from(source: &Path) -> Result<PathBuf> {
    std::fs::metadata(source).map_err(|error| Error::from(error).in_file(source))?;
    let project = project_of(source);
    let stem = |path: &Path| name_of(path).split('.').next().map(str::to_owned);
    let mut builds = builds_in(project, 0);
    if builds.is_empty() && source.is_dir() {
        let inner: Vec<_> = entries(project)
            .filter(|inner| inner.is_dir() && !builds_in(inner, 0).is_empty())
            .collect();
        match &inner[..] {
            [] => {}
            [only] => return built_from(only),
            [first, ..] => {
                let cause = format!(
                    "several folders in it hold firmware; open one of them, such as {}",
                    first.display()
                );
                return Err(Error::new(cause).in_file(source));
            }
        }
    }
    // A folder of loose files, such as the downloads, may hold firmware of anything.
    if !source.is_dir() && !is_platformio(source) {
        let folder_stem = project.canonicalize().ok().and_then(|folder| stem(&folder));
        builds.retain(|build| {
            build.parent() != Some(project) || [stem(source), folder_stem.clone()].contains(&stem(build))
        });
    }
    let written = |path: &PathBuf| path.metadata().and_then(|file| file.modified()).ok();
    let Some(newest) = builds.iter().max_by_key(|path| written(path)) else {
        return Err(Error::new(how_to_build(source, project)).in_file(source));
    };
    let mut twins = FIRMWARE.iter().map(|ending| newest.with_extension(ending));
    Ok(twins
        .find(|twin| builds.contains(twin))
        .unwrap_or_else(|| newest.clone()))
}

/// Whether `source`, or a source file beside it, was saved after `built` was.
fn is_out_of_date(built: &Path, source: &Path) -> bool {
    let written = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let project = project_of(source);
    let files = entries(project)
        .chain(entries(&project.join("src")))
        .filter(|path| path.is_file() && is_source(path));
    let is_concerned =
        |path: &PathBuf| source.is_dir() || is_platformio(source) || path.file_name() == source.file_name();
    files.filter(is_concerned).any(|path| written(&path) > written(built))
}

/// What to tell a user who has opened `source`, unless that is the firmware itself.
pub fn opened_in_words(built: &Path, source: &Path) -> Option<String> {
    let age = if is_out_of_date(built, source) {
        "It is older than the source, so build it again to see your changes."
    } else {
        ""
    };
    let name = built.strip_prefix(project_of(source)).unwrap_or(built).display();
    (built != source).then(|| format!("Running {name}. {age}").trim_end().to_owned())
}
