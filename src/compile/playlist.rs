//! Screens that are shown in turn, each for long enough that all its pages are seen.

use std::sync::Arc;

use super::tables::Tables;
use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

pub struct Playlist {
    durations: Vec<Nanos>,
}

impl Playlist {
    /// `modules` has the tables of `designs` for each module that is to keep in step.
    pub fn of(designs: &[ScreenDesign], modules: &[Arc<Tables>]) -> Self {
        let duration = |(index, design): (usize, &ScreenDesign)| {
            let pages = modules.iter().map(|tables| tables.screens[index].most_pages()).max();
            Nanos(design.duration().0 * pages.unwrap_or(1) as u64)
        };
        Self {
            durations: designs.iter().enumerate().map(duration).collect(),
        }
    }

    pub fn durations(&self) -> &[Nanos] {
        &self.durations
    }

    pub fn start_of(&self, screen: usize) -> Nanos {
        Nanos(self.durations.iter().take(screen).map(|duration| duration.0).sum())
    }

    pub fn length(&self) -> Nanos {
        self.start_of(self.durations.len())
    }

    /// The screen that shows at `time`, and for how long it has. The last one stays.
    pub fn at(&self, mut time: Nanos) -> (usize, Nanos) {
        for (index, &duration) in self.durations.iter().enumerate() {
            if time < duration || index + 1 == self.durations.len() {
                return (index, time);
            }
            time = time - duration;
        }
        (0, time)
    }
}
