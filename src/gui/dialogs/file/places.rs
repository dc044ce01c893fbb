//! The folders that our own file dialog offers at a click.

use std::path::{Path, PathBuf};

use crate::gui::theme::icon::{self, Icon};

/// Under the home folder, where they exist.
const USUAL_FOLDERS: [&str; 4] = ["Desktop", "Documents", "Downloads", "Arduino"];

pub struct Place {
    pub name: String,
    pub path: PathBuf,
    pub icon: Icon,
}

/// Each once. `start` is the folder that the dialog opens in.
pub fn all(start: &Path) -> Vec<Place> {
    let home = std::env::home_dir();
    let mut wanted = Vec::from_iter(home.clone().map(|home| (Some("Home"), home, icon::HOME)));
    wanted.extend(
        home.iter()
            .flat_map(|home| USUAL_FOLDERS.map(|name| (None, home.join(name), icon::FOLDER))),
    );
    wanted.extend(
        start
            .ancestors()
            .last()
            .map(|root| (Some("Computer"), root.to_owned(), icon::COMPUTER)),
    );
    wanted.push((None, start.to_owned(), icon::RECENT));
    wanted.extend(std::env::current_dir().ok().map(|folder| (None, folder, icon::FOLDER)));

    let mut places = Vec::<Place>::new();
    for (name, path, icon) in wanted {
        let Ok(path) = path.canonicalize() else { continue };
        if path.is_dir() && places.iter().all(|known| known.path != path) {
            let own_name = || {
                path.file_name()
                    .unwrap_or(path.as_os_str())
                    .to_string_lossy()
                    .into_owned()
            };
            places.push(Place {
                name: name.map_or_else(own_name, String::from),
                path,
                icon,
            });
        }
    }
    places
}
