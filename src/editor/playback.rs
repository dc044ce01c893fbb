//! Playing a project's screens, each for its time.

use crate::compile::playlist::Playlist;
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
    pub fn start(playing: Playing, now: Nanos, skipped: Nanos) -> Self {
        Self {
            playing,
            began: now,
            skipped,
        }
    }

    pub fn position(self, now: Nanos, playlist: &Playlist, selected: usize) -> Position {
        let elapsed = now - self.began;
        if self.playing == Playing::OneScreen {
            return Position {
                screen: selected,
                time: elapsed,
                screen_left: None,
            };
        }
        let round = playlist.length().0.max(1);
        let in_round = Nanos((self.skipped + elapsed).0 % round);
        let (screen, time) = playlist.at(in_round);
        Position {
            screen,
            time,
            screen_left: Some(playlist.durations()[screen] - time),
        }
    }
}
