//! An export as a folder: the files that each export replaces, and one that is the user's own.

use std::path::{Path, PathBuf};

use super::firmware::Firmware;
use super::own_file::{self, OwnFile};
use super::{Language, Options, neighbours};
use crate::error::{Error, Result};
use crate::files;
use crate::module::Module;
use crate::project::Project;
use crate::project::wiring::Library;

/// The file in a folder that has the wiring.
pub fn source_in(folder: &Path, language: Language, prefix: &str) -> PathBuf {
    let ending = if language == Language::Arduino { "cpp" } else { "c" };
    folder.join(format!("{prefix}_screens.{ending}"))
}

/// Writes a sketch, or C with its header. `is_rewired` is whether the folder had other wiring.
pub fn write(
    project: &Project,
    module: &Module,
    options: &Options,
    folder: &Path,
    is_rewired: bool,
) -> Result<Option<OwnFile>> {
    let firmware = Firmware::new(project, module, options)?;
    let is_sketch = options.language == Language::Arduino;
    let header = firmware.header()?;
    let source = if is_sketch {
        firmware.board_source()?
    } else {
        firmware.c()?
    };
    if is_sketch {
        neighbours::check(folder, &source, &options.prefix).map_err(|error| error.in_file(folder))?;
    }
    let file = source_in(folder, options.language, &options.prefix);
    std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder))?;
    files::write_bytes(&folder.join(format!("{}_screens.h", options.prefix)), header)?;
    files::write_bytes(&file, source)?;
    if !is_sketch && options.library == Library::None {
        return Ok(None);
    }
    own_file::provide(folder, options, &firmware.users_file()?, is_rewired).map(Some)
}
