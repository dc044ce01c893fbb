//! Playing a project's screens, each for its time.

use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Playing {
    /// The selected screen's marquees and animated glyphs, over and over.
    OneScreen,
    AllScreens,
}

#[derive(Clone, Copy)]
pub struct Playback {
    pub playing: Playing,
    began: Nanos,
    /// How far into the sequence it began.
    skipped: Nanos,
}

pub struct Position {
    pub screen: usize,
    /// Since that screen began.
    pub time: Nanos,
    pub screen_left: Option<Nanos>,
}

impl Playback {
    /// `earlier` are the screens before the selected one.
    pub fn start(playing: Playing, now: Nanos, earlier: &[ScreenDesign]) -> Self {
        Self {
            playing,
            began: now,
            skipped: ScreenDesign::total_duration(earlier),
        }
    }

    pub fn position(self, now: Nanos, designs: &[ScreenDesign], selected: usize) -> Position {
        let elapsed = now - self.began;
        if self.playing == Playing::OneScreen {
            return Position {
                screen: selected,
                time: elapsed,
                screen_left: None,
            };
        }
        let round = ScreenDesign::total_duration(designs).0.max(1);
        let in_round = Nanos((self.skipped + elapsed).0 % round);
        let (screen, _) = ScreenDesign::playing_at(designs, in_round);
        let time = in_round - ScreenDesign::total_duration(&designs[..screen]);
        Position {
            screen,
            time,
            screen_left: Some(designs[screen].duration() - time),
        }
    }
}
