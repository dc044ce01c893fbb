//! What is remembered from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::named::named;

use super::Bench;

const BENCH_LIMIT: usize = 50;
const RECENT_LIMIT: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Page {
    #[default]
    Design,
    Glyphs,
    Map,
    Languages,
    Try,
    Showroom,
    Bus,
}

named!(Page {
    Design: "design", "Design";
    Glyphs: "glyphs", "Glyphs";
    Map: "map", "Map";
    Languages: "languages", "Languages";
    Try: "try", "Try";
    Showroom: "showroom", "Show";
    Bus: "bus", "Bench";
});

impl Page {
    /// The first page of each of the four places, as the rail lists them.
    pub const PLACES: [Self; 4] = [Self::Design, Self::Glyphs, Self::Showroom, Self::Bus];

    /// The Map, Languages and Try are views of Design.
    pub fn place(self) -> Self {
        match self {
            Self::Map | Self::Languages | Self::Try => Self::Design,
            place => place,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum AfePlace {
    #[default]
    Hidden,
    Side,
    Wide,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    #[serde(rename = "workspace")]
    pub page: Page,
    pub afe: AfePlace,
    pub flat: bool,
    /// In Design. Otherwise the glass fills the stage there.
    pub shows_board: bool,
    pub hides_other_glass: bool,
    pub recent: Vec<PathBuf>,
    pub last_project: Option<PathBuf>,
    /// The monitor's, once calibrated.
    pub pixels_per_mm: Option<f32>,
    /// For firmware files, the latest first.
    benches: Vec<(PathBuf, Bench)>,
}

impl Settings {
    pub fn bench(&self, path: &Path) -> Option<&Bench> {
        self.benches
            .iter()
            .find(|(known, _)| known == path)
            .map(|(_, bench)| bench)
    }

    pub fn keep_bench(&mut self, path: &Path, bench: &Bench) {
        if self.bench(path) != Some(bench) {
            self.benches.retain(|(known, _)| known != path);
            self.benches.insert(0, (path.into(), bench.clone()));
            self.benches.truncate(BENCH_LIMIT);
        }
    }

    pub fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or(path.into());
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT_LIMIT);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_releases_settings_are_read() {
        let saved = r#"(workspace:Bus,afe:Side,flat:true,recent:["a.ron"],last_project:None,pixels_per_mm:Some(4.0))"#;
        let settings: Settings = ron::from_str(saved).unwrap();
        assert_eq!(settings.page, Page::Bus);
        assert_eq!(settings.afe, AfePlace::Side);
        assert_eq!(settings.recent, [Path::new("a.ron")]);
        assert_eq!(settings.pixels_per_mm, Some(4.0));
    }
}
