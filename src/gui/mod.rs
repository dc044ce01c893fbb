//! The window: a thin front over the rig, the editor and the glass.

mod actions;
mod afe;
mod app;
mod bench;
mod commands;
mod design;
mod dialogs;

mod findings;
mod gallery;
mod glyphs;
mod launch;
mod module_options;
mod progress;
mod recovery;
mod shared;
mod shell;
mod showroom;
mod start;
mod starters;
mod state;
mod theme;
mod watch;
mod widgets;
mod worker;
mod zoom;

pub use app::App;
use launch::NAME;
pub use launch::{Launch, Surroundings};

use crate::error::{Error, Result, fail};

const WITHOUT_A_WINDOW: &str = "`lcdsim run`, `render` and `export` need no window";

pub fn run(launch: Launch) -> Result<()> {
    if let Some(file) = &launch.file {
        file.metadata().map_err(|error| Error::from(error).in_file(file))?;
    }
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        fail!(
            "there is no display to open a window on. Start lcdsim from a desktop, or over `ssh -X`; {WITHOUT_A_WINDOW}"
        );
    }
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/lcdsim.png")).unwrap_or_default();
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(NAME)
        .with_icon(icon)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([1100.0, 600.0]);
    let options = eframe::NativeOptions {
        viewport,
        dithering: false,
        system_font_fallback: false,
        ..Default::default()
    };
    let create: eframe::AppCreator = Box::new(|creation| {
        let surroundings = Surroundings {
            system_dialogs: true,
            state_folder: eframe::storage_dir(NAME),
        };
        Ok(Box::new(App::new(creation, launch, &surroundings)?))
    });
    // The windowing crates panic, rather than return an error, where a system library is missing.
    let cause = match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        eframe::run_native(NAME, options, create)
    })) {
        Ok(Ok(())) => return Ok(()),
        // winit's own text is a place in its source.
        Ok(Err(eframe::Error::WinitEventLoop(_))) => "the display cannot be reached".into(),
        Ok(Err(error)) => error.to_string(),
        Err(_) => "see the message above".into(),
    };
    fail!(
        "the window could not run: {cause}\nIt needs a display with OpenGL 2.1. On Debian or Ubuntu: apt install \
         libgl1 libegl1 libgl1-mesa-dri libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2. Also, {WITHOUT_A_WINDOW}"
    )
}
