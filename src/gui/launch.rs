//! What the window is started with.

use std::path::PathBuf;

use crate::files::text::TextEncoding;
use crate::traffic::Setup;
use crate::traffic::capture::mapping::PinNames;

pub const NAME: &str = "lcdsim";

/// What the command line asks the window to start with.
#[derive(Default)]
pub struct Launch {
    pub(crate) file: Option<PathBuf>,
    pub(crate) listen: Option<u16>,
    pub(crate) protocol: crate::traffic::live::Protocol,
    pub(crate) choices: crate::bench::Choices,
    pub(crate) setup: Setup,
    pub(crate) encoding: TextEncoding,
    pub(crate) pins: PinNames,
}

impl Launch {
    /// Starts listening on this port; 0 takes any free one.
    pub fn listening(port: u16) -> Self {
        Self {
            listen: Some(port),
            ..Self::default()
        }
    }

    /// Starts on this file.
    pub fn on(file: impl Into<PathBuf>) -> Self {
        Self {
            file: Some(file.into()),
            ..Self::default()
        }
    }
}

/// What the window may use of the computer around it.
#[derive(Default)]
pub struct Surroundings {
    /// Whether to try the desktop's own file dialogs before ours.
    pub system_dialogs: bool,
    /// Where to keep unsaved work against a crash.
    pub state_folder: Option<PathBuf>,
}
