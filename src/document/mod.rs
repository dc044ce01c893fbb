//! Any file that a user can open, and the pictures that can be made of it. Both fronts go through here.

pub mod examples;
mod page;
pub mod pictures;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::bench;
use crate::error::{Result, fail};
use crate::files::text::TextEncoding;
use crate::files::{self, ron_text};
use crate::mcu::Image;
use crate::module::Module;
use crate::project::Project;
use crate::traffic::capture::Format;
use crate::traffic::{Setup, script};

pub const EXTENSIONS: &[&str] = &["ron", "lcd", "vcd", "sr", "csv", "tsv", "hex", "elf", "ino"];

pub enum Document {
    Script(String),
    /// Not read yet, since it may be larger than memory.
    Capture(Format),
    Project(Box<Project>),
    Module(Module),
    /// With its own file, which may not be the one that was opened.
    Firmware(PathBuf, Arc<Image>),
}

impl Document {
    /// The file's ending tells its kind; anything unknown is taken for a script.
    pub fn read(path: &Path, encoding: TextEncoding) -> Result<Self> {
        match files::extension(path).as_str() {
            _ if bench::files::is_source(path) => Self::read(&bench::files::built_from(path)?, encoding),
            _ if bench::files::is_firmware(path) || bench::files::is_elf(path) => {
                Ok(Self::Firmware(path.into(), bench::files::load(path)?))
            }
            "vcd" => Ok(Self::Capture(Format::Vcd)),
            "sr" => Ok(Self::Capture(Format::Sigrok)),
            "csv" | "tsv" => Ok(Self::Capture(Format::Csv)),
            "sal" | "logicdata" => {
                fail!(
                    "{}: Saleae's own format cannot be read; export the raw data as CSV",
                    path.display()
                )
            }
            "eep" | "srec" | "lss" | "map" => {
                fail!(
                    "{}: this is a by-product of a build; open the .elf or .hex file beside it",
                    path.display()
                )
            }
            "ron" => {
                let text = files::text::read(path, encoding, ron_text::SIZE_LIMIT)?;
                let has = |key| ron_text::field_value(&text, key).is_some();
                let is_module = has("controller") && !has("screens") && !has("version");
                let read = if is_module {
                    Module::from_ron(&text).map(Self::Module)
                } else {
                    Project::from_ron(&text).map(|project| Self::Project(project.into()))
                };
                read.map_err(|error| error.in_file(path))
            }
            _ => files::text::read(path, encoding, script::SIZE_LIMIT).map(Self::Script),
        }
    }
}

/// The module to show a project on, with the user's overrides.
pub fn module_for(project: &Project, setup: &Setup) -> Result<Module> {
    let module = setup
        .module
        .clone()
        .map_or_else(|| project.module(), |module| project.with_its_rom(module))?;
    setup.rom.map_or(Ok(module.clone()), |rom| module.with_rom(rom))
}
