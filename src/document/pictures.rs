//! Pictures to send: PNG, SVG, GIF and the HTML page, of a design or of traffic.

use std::path::Path;

use super::page::Page;
use crate::chip::Blink;
use crate::compile::compiled::{CompiledScreen, State};
use crate::compile::playlist::Playlist;
use crate::compile::tables::Tables;
use crate::error::{Result, fail};
use crate::files;
use crate::glass::{self, Fit, Look, Shown};
use crate::module::{Driven, Module, Screen};
use crate::named::{Named, named};
use crate::project::Project;
use crate::project::exhibit::Exhibit;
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
    Html: "html", "HTML page";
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

/// A module, and how it is to look.
#[derive(Clone, Debug)]
pub struct Exhibited {
    pub module: Module,
    pub look: Look,
}

impl Exhibited {
    /// The project's comparison, in the room and view of `look`.
    pub fn comparison(project: &Project, look: Look) -> Result<Vec<Self>> {
        let exhibited = |exhibit: &Exhibit| {
            Ok(Self {
                module: exhibit.module_for(project)?,
                look: exhibit_look(exhibit, look),
            })
        };
        project.comparison.iter().map(exhibited).collect()
    }
}

pub fn exhibit_look(exhibit: &Exhibit, room: Look) -> Look {
    Look {
        backlight: exhibit.backlight,
        technology: exhibit.glass,
        rear: exhibit.rear,
        ..room
    }
}

pub enum Content<'a> {
    /// With `screen` unset, a still shows the first screen, and a GIF or a page shows all.
    Design {
        project: &'a Project,
        screen: Option<usize>,
        /// Its screen is passed over.
        state: State,
    },
    /// One screen for each exhibit. A GIF plays the history of the rigs, if there is one for each.
    Traffic { rigs: &'a [&'a Rig], shown: &'a [Screen] },
}

pub struct Subject<'a> {
    pub content: Content<'a>,
    /// At least one.
    pub exhibits: &'a [Exhibited],
    /// A comparison and a what-if have captions in any case.
    pub has_captions: bool,
}

fn blinking(screen: &Screen, time: Nanos) -> Driven {
    screen.driven(screen.blink_at(time).0)
}

impl Subject<'_> {
    /// For each exhibit.
    fn compiled(&self, project: &Project, design: &ScreenDesign, state: &State) -> Vec<CompiledScreen> {
        let compiled = |exhibit: &Exhibited| project.compile_in(design, &exhibit.module, state);
        self.exhibits.iter().map(compiled).collect()
    }

    fn stills(&self) -> Vec<Screen> {
        match &self.content {
            Content::Design { project, screen, state } => {
                let compiled = self.compiled(project, &project.screens[screen.unwrap_or(0)], state);
                compiled.iter().map(|compiled| compiled.screen(0)).collect()
            }
            Content::Traffic { shown, .. } => shown.to_vec(),
        }
    }

    fn shown(&self, driven: impl Iterator<Item = Driven>) -> Vec<Shown> {
        let has_caption = self.has_captions || self.exhibits.len() > 1;
        let shown = |(driven, exhibit): (Driven, &Exhibited)| Shown {
            driven,
            look: exhibit.look,
            has_caption,
        };
        driven.zip(self.exhibits).map(shown).collect()
    }

    fn shown_still(&self) -> Vec<Shown> {
        self.shown(self.stills().iter().map(|screen| screen.driven(Blink::Ordinary)))
    }

    fn write_gif(&self, out: &mut dyn std::io::Write, fit: Fit) -> Result<()> {
        match &self.content {
            Content::Design { project, screen, state } => {
                let designs = screen.map_or(&project.screens[..], |index| &project.screens[index..=index]);
                let tables = self
                    .exhibits
                    .iter()
                    .map(|exhibit| Tables::of_screens(project, designs, &exhibit.module));
                let tables: Vec<_> = tables.collect();
                let on_exhibits = |(screen, design)| {
                    let state = State {
                        screen,
                        ..state.clone()
                    };
                    tables
                        .iter()
                        .map(|tables| CompiledScreen::of(design, tables, &state))
                        .collect::<Vec<_>>()
                };
                let compiled: Vec<_> = designs.iter().enumerate().map(on_exhibits).collect();
                let playlist = Playlist::of(designs, &tables);
                glass::animation::write(out, fit, playlist.length(), |time| {
                    let (index, shown_for) = playlist.at(time);
                    let step = designs[index].step_at(shown_for);
                    self.shown(
                        compiled[index]
                            .iter()
                            .map(|own| blinking(&own.after(shown_for).screen(step), time)),
                    )
                })
            }
            Content::Traffic { rigs, shown } => {
                let start_of = |rig: &Rig| {
                    let first = rig.history().and_then(|history| history.access(history.range().start));
                    first
                        .map_or(Nanos::ZERO, |access| access.at)
                        .max(rig.now() - TRAFFIC_SHOWN)
                };
                let longest = rigs.iter().map(|rig| rig.now() - start_of(rig)).max();
                glass::animation::write(out, fit, longest.unwrap_or(Nanos::ZERO) + FINAL_REST, |time| {
                    self.shown(shown.iter().enumerate().map(|(index, last)| {
                        let past = rigs.get(index).and_then(|rig| {
                            let history = rig.history()?;
                            history.screen_after(history.index_at(start_of(rig) + time)?)
                        });
                        blinking(past.as_ref().unwrap_or(last), time)
                    }))
                })
            }
        }
    }

    fn page(&self, title: &str) -> Result<String> {
        let blank = Project::default();
        let mut page = Page {
            title,
            project: &blank,
            start: State::default(),
            exhibits: self.exhibits,
            stills: &[],
            lists_screens: false,
        };
        match &self.content {
            Content::Design { project, screen, state } => {
                page.project = project;
                page.start.screen = screen.unwrap_or(0);
                page.start.language = state.language;
                page.lists_screens = screen.is_none();
            }
            Content::Traffic { shown, .. } => page.stills = shown,
        }
        page.write()
    }

    pub fn still(&self, scale: Scale) -> Result<image::DynamicImage> {
        let shown = self.shown_still();
        match (scale, &shown[..]) {
            (Scale::Fit(fit), _) => Ok(glass::photograph(&shown, fit)?.to_image().into()),
            (Scale::OnePixelADot, [first, ..]) => Ok(glass::dot_map(&first.driven.dots).into()),
            (Scale::OnePixelADot, []) => fail!("there is no module to show"),
        }
    }

    /// Writes the format that the name ends in. A failure leaves no file behind.
    pub fn save(&self, path: &Path, title: &str, scale: Scale) -> Result<()> {
        match (Format::of(path)?, scale) {
            (Format::Png, _) => files::picture::write_png(path, &self.still(scale)?),
            (_, Scale::OnePixelADot) => fail!("one pixel a dot is for PNG only"),
            (Format::Gif, Scale::Fit(fit)) => files::write_atomically(path, |out| self.write_gif(out, fit)),
            (Format::Svg, _) => {
                let texts: Vec<_> = self.stills().iter().map(|screen| screen.text().join("\n")).collect();
                files::write_bytes(path, glass::svg::line_up(&self.shown_still(), &texts))
            }
            (Format::Html, _) => files::write_bytes(path, self.page(title)?),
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
            glass::animation::write(out, Fit::Width(Self::WIDTH), self.length + FINAL_REST, |time| {
                let (_, screen) = &self.screens[self.screens.partition_point(|&(at, _)| at <= time) - 1];
                vec![Shown {
                    driven: blinking(screen, time),
                    look: *look,
                    has_caption: false,
                }]
            })
        })
    }
}
