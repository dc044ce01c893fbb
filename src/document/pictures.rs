//! Pictures to send: PNG, SVG, GIF and the HTML sheet, of a design or of traffic.

use std::path::Path;

use crate::chip::Blink;
use crate::error::{Result, fail};
use crate::files;
use crate::glass::html::Figure;
use crate::glass::{self, Fit, Look};
use crate::module::{Module, Screen};
use crate::named::{Named, named};
use crate::project::Project;
use crate::project::compiled::State;
use crate::project::screen_design::ScreenDesign;
use crate::rig::Rig;
use crate::time::Nanos;

pub const DEFAULT_WIDTH: u32 = 1200;
/// A GIF of traffic shows at most this much of its end, and then rests on the last screen.
const TRAFFIC_SHOWN: Nanos = Nanos::ms(20_000);
const FINAL_REST: Nanos = Nanos::ms(2_000);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Svg,
    Gif,
    Html,
}

named!(Format {
    Png: "png", "PNG";
    Svg: "svg", "SVG";
    Gif: "gif", "GIF";
    Html: "html", "HTML sheet";
});

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match Self::from_id("", &files::extension(path)) {
            Ok(format) => Ok(format),
            Err(_) => fail!("{}: the name must end in .png, .svg, .gif or .html", path.display()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Fit(Fit),
    /// For PNG only.
    OnePixelADot,
}

pub enum Subject<'a> {
    /// With `screen` unset, a still shows the first screen, and a GIF or a sheet shows all.
    Design {
        project: &'a Project,
        module: &'a Module,
        screen: Option<usize>,
        language: usize,
    },
    /// A GIF needs the rig's history.
    Traffic { rig: &'a Rig, shown: &'a Screen },
}

impl Subject<'_> {
    fn designs(&self) -> &[ScreenDesign] {
        match *self {
            Self::Design {
                project,
                screen: Some(index),
                ..
            } => &project.screens[index..=index],
            Self::Design { project, .. } => &project.screens,
            Self::Traffic { .. } => &[],
        }
    }

    /// Each screen with its name.
    fn screens(&self) -> Box<dyn Iterator<Item = (String, Screen)> + '_> {
        match *self {
            Self::Design {
                project,
                module,
                language,
                ..
            } => Box::new(self.designs().iter().map(move |design| {
                (
                    design.name.clone(),
                    project
                        .compile_in(design, module, &State::in_language(language))
                        .screen(0),
                )
            })),
            Self::Traffic { shown, .. } => Box::new(std::iter::once((String::new(), shown.clone()))),
        }
    }

    fn write_gif(&self, out: &mut dyn std::io::Write, look: &Look, fit: Fit) -> Result<()> {
        let blinking = |screen: &Screen, time| screen.driven(screen.blink_at(time).0);
        match *self {
            Self::Design {
                project,
                module,
                language,
                ..
            } => {
                let length = ScreenDesign::total_duration(self.designs());
                let compiled_screens: Vec<_> = self
                    .designs()
                    .iter()
                    .map(|design| project.compile_in(design, module, &State::in_language(language)))
                    .collect();
                glass::animation::write(out, look, fit, length, |time| {
                    let (index, step) = ScreenDesign::playing_at(self.designs(), time);
                    blinking(&compiled_screens[index].screen(step), time)
                })
            }
            Self::Traffic { rig, .. } => {
                let history = rig.history();
                let first = history
                    .and_then(|history| history.access(history.range().start))
                    .map_or(Nanos::ZERO, |access| access.at);
                let start = first.max(rig.now() - TRAFFIC_SHOWN);
                glass::animation::write(out, look, fit, rig.now() - start + FINAL_REST, |time| {
                    let past = history.and_then(|history| history.screen_after(history.index_at(start + time)?));
                    blinking(past.as_ref().unwrap_or(rig.screen()), time)
                })
            }
        }
    }

    /// Writes the format that the name ends in. A failure leaves no file behind.
    pub fn save(&self, path: &Path, title: &str, look: &Look, scale: Scale) -> Result<()> {
        let Some((_, first)) = self.screens().next() else {
            fail!("there is no screen to show")
        };
        let driven = first.driven(Blink::Ordinary);
        match (Format::of(path)?, scale) {
            (Format::Png, Scale::OnePixelADot) => files::picture::write_png(path, &glass::dot_map(&driven.dots).into()),
            (_, Scale::OnePixelADot) => fail!("one pixel a dot is for PNG only"),
            (Format::Png, Scale::Fit(fit)) => {
                files::picture::write_png(path, &glass::photograph(&driven, look, fit)?.to_image().into())
            }
            (Format::Gif, Scale::Fit(fit)) => files::write_atomically(path, |out| self.write_gif(out, look, fit)),
            (Format::Svg, _) => {
                files::write_bytes(path, glass::svg::drawing(&driven, look, "g", &first.text().join("\n")))
            }
            (Format::Html, _) => {
                let figure = |(caption, screen): (String, Screen)| Figure {
                    caption,
                    text: screen.text().join("\n"),
                    driven: screen.driven(Blink::Ordinary),
                };
                let figures: Vec<_> = self.screens().map(figure).collect();
                files::write_bytes(path, glass::html::document(title, &driven.module, &figures, look))
            }
        }
    }
}

/// What the glass showed during a span of a rig's time, apart from the rig, so that it can be written meanwhile.
pub struct Recording {
    /// Each with its time from the start. The first is at 0.
    screens: Vec<(Nanos, Screen)>,
    length: Nanos,
}

impl Recording {
    const WIDTH: u32 = 800;
    /// Finer than any frame of a GIF.
    const GRAIN: Nanos = Nanos::ms(10);

    pub fn of(rig: &Rig, span: std::ops::Range<Nanos>) -> Self {
        let length = span.end - span.start;
        let mut screens = Vec::new();
        let mut shown = None;
        for time in (0..=length.0).step_by(Self::GRAIN.0 as usize).map(Nanos) {
            let index = rig.history().and_then(|history| history.index_at(span.start + time));
            if shown.replace(index) != Some(index) {
                let past = index.and_then(|index| rig.history()?.screen_after(index));
                screens.push((time, past.unwrap_or_else(|| rig.screen().clone())));
            }
        }
        Self { screens, length }
    }

    pub fn save(&self, path: &Path, look: &Look) -> Result<()> {
        if Format::of(path)? != Format::Gif {
            fail!("{}: a recording is a GIF, so its name must end in .gif", path.display());
        }
        files::write_atomically(path, |out| {
            glass::animation::write(out, look, Fit::Width(Self::WIDTH), self.length + FINAL_REST, |time| {
                let (_, screen) = &self.screens[self.screens.partition_point(|&(at, _)| at <= time) - 1];
                screen.driven(screen.blink_at(time).0)
            })
        })
    }
}
