//! What a panel can ask of the window: files and dialogs, which are beyond its own reach.

use std::path::PathBuf;

use super::Page;
use crate::document::pictures::{DEFAULT_WIDTH, Format};
use crate::error::Error;
use crate::export::Options;
use crate::files::text::TextEncoding;
use crate::project::art::Art;

#[derive(Clone, Copy, Debug)]
pub struct PictureRequest {
    pub format: Format,
    pub width: u32,
    pub one_pixel_a_dot: bool,
    pub all_screens: bool,
    pub has_captions: bool,
}

impl Default for PictureRequest {
    fn default() -> Self {
        Self {
            format: Format::Png,
            width: DEFAULT_WIDTH,
            one_pixel_a_dot: false,
            all_screens: true,
            has_captions: true,
        }
    }
}

/// What a module is being chosen for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ModuleUse {
    /// In place of the one on show.
    Replace,
    Compare,
}

/// What a file is being chosen for.
#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    /// With what to do once it is saved.
    SaveProject(Option<Box<Action>>),
    SaveText(String),
    SaveFolder(Options),
    SavePicture(PictureRequest),
    /// A span of the rig's time.
    SaveRecording(std::ops::Range<crate::time::Nanos>),
    ImportTranslations,
    ImportGlyph,
    SaveGlyph(Art),
    OpenSensorPicture,
    SaveSensorPicture,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// A blank project, on this page.
    New(Page),
    Open(PathBuf, TextEncoding),
    OpenExample(usize),
    ImportTranslations(PathBuf, TextEncoding),
    ImportGlyphs(PathBuf, TextEncoding),
    /// Shows what a text holds, before any of it is imported.
    ReadGlyphs(String),
    /// Offers a box to paste them in, and a file to read them from.
    PasteGlyphs,
    OpenFault(usize),
    RunExampleFirmware,
    /// Asks for a file, suggesting this name.
    Choose(Purpose, String),
    Chosen(Purpose, PathBuf),
    Save(Option<Box<Action>>),
    SaveAs(Option<Box<Action>>),
    /// Does this although it throws unsaved work away.
    Discarding(Box<Action>),
    /// The selected one, after a question if a screen shows it.
    DeleteGlyph,
    Export,
    /// The first asks before it changes the wiring that the folder has.
    ExportTo(PathBuf, Box<Options>),
    WriteFolder {
        folder: PathBuf,
        options: Box<Options>,
        is_rewired: bool,
    },
    Picture,
    CopyPicture(PictureRequest),
    ChooseModule(ModuleUse),
    MapPins,
    Calibrate,
    /// Shows how the design fares on every module.
    Survey,
    Present,
    Help,
    Fail(Error),
    Quit,
}
