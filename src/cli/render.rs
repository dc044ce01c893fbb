//! `lcdsim render`

use std::path::PathBuf;

use super::input::{Design, Input};
use super::operate::{Operating, Purpose};
use super::{Outcome, choice, run};
use crate::compile::compiled::State;
use crate::document::pictures::{Content, DEFAULT_WIDTH, Exhibited, Format, Scale, Subject};
use crate::error::Result;
use crate::glass::{Fit, Look};
use crate::module::{Backlight, Rear, Technology};
use crate::rig::Rig;

/// Enough accesses for any GIF, in bounded memory.
const GIF_HISTORY: usize = 200_000;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The picture to write: .png, .svg, .gif or .html
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Also print the final screen, as `run` does
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<run::Format>,
    /// Width in pixels [default: 1200]
    #[arg(long, value_name = "PIXELS", group = "size", help_heading = "Picture")]
    #[arg(value_parser = clap::value_parser!(u32).range(16..=16_384))]
    width: Option<u32>,
    /// Pixels per millimetre, to show modules at one physical scale
    #[arg(long, value_name = "N", group = "size", value_parser = within(0.5, 400.0), help_heading = "Picture")]
    scale: Option<f32>,
    /// One pixel a dot, black on white (PNG)
    #[arg(long, group = "size", help_heading = "Picture")]
    dots: bool,
    /// Write the module's name under it. A comparison and a what-if always have captions
    #[arg(long, help_heading = "Picture")]
    caption: bool,
    /// Draw the project's own module, and not its comparison
    #[arg(long, help_heading = "Picture")]
    alone: bool,
    /// The dots alone, exactly as driven
    #[arg(long, help_heading = "Picture")]
    flat: bool,
    /// off, yellow-green, white, amber, orange, red, green, blue, or RRGGBB
    #[arg(long, value_name = "COLOUR", help_heading = "Picture")]
    backlight: Option<Backlight>,
    /// Of the backlight, 0 to 100
    #[arg(long, value_name = "PERCENT", default_value = "100", value_parser = within(0.0, 100.0), help_heading = "Picture")]
    brightness: f32,
    /// Room light, from 0 (dark) to 100 (daylight)
    #[arg(long, value_name = "PERCENT", default_value = "80", value_parser = within(0.0, 100.0), help_heading = "Picture")]
    ambient: f32,
    /// The potentiometer, from -100 (blank) to 100 (all boxes)
    #[arg(long, value_name = "PERCENT", default_value = "0", help_heading = "Picture")]
    #[arg(allow_negative_numbers = true, value_parser = within(-100.0, 100.0))]
    contrast: f32,
    /// Another glass than the module's own
    #[arg(long, value_parser = choice::<Technology>(), ignore_case = true, help_heading = "Picture")]
    glass: Option<Technology>,
    /// Another rear polariser than the module's own
    #[arg(long, value_parser = choice::<Rear>(), ignore_case = true, help_heading = "Picture")]
    rear: Option<Rear>,
    #[command(flatten)]
    operating: Operating,
}

fn within(low: f32, high: f32) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| match text.parse() {
        Ok(value) if (low..=high).contains(&value) => Ok(value),
        _ => Err(format!("it must be a number from {low} to {high}")),
    }
}

impl Arguments {
    fn look(&self, design: Option<&Design>) -> Look {
        let designed_backlight = design.and_then(|design| design.project.backlight);
        Look {
            flat: self.flat,
            close_up: false,
            backlight: self.backlight.or(designed_backlight),
            technology: self.glass,
            rear: self.rear,
            brightness: self.brightness / 100.0,
            ambient: self.ambient / 100.0,
            contrast: self.contrast / 100.0,
        }
    }

    /// None if an option speaks of one module.
    fn comparison(&self, design: Option<&Design>, look: Look) -> Result<Vec<Exhibited>> {
        let chooses_module = self.input.options.chooses_module();
        let chooses_look = self.backlight.is_some() || self.glass.is_some() || self.rear.is_some();
        match design {
            Some(design) if !(self.alone || self.dots || chooses_module || chooses_look) => {
                Exhibited::comparison(&design.project, look)
            }
            _ => Ok(Vec::new()),
        }
    }

    fn picture_scale(&self) -> Scale {
        if self.dots {
            Scale::OnePixelADot
        } else if let Some(pixels_per_mm) = self.scale {
            Scale::Fit(Fit::PixelsPerMm(pixels_per_mm))
        } else {
            Scale::Fit(Fit::Width(self.width.unwrap_or(DEFAULT_WIDTH)))
        }
    }

    fn file_title(&self) -> String {
        let stem = self.input.name().file_stem().unwrap_or_default();
        stem.to_string_lossy().into_owned()
    }
}

pub fn render(arguments: &Arguments) -> Result<Outcome> {
    let format = Format::of(&arguments.output)?;
    let operating = &arguments.operating;
    let is_film = format == Format::Gif && operating.has_presses();
    let purpose = if is_film {
        Purpose::Demonstration
    } else {
        Purpose::Result
    };
    let prepare = |rig: &mut Rig| {
        if format == Format::Gif {
            rig.keep_history(GIF_HISTORY);
        }
    };
    let (rig, prototype) = arguments.input.play(operating, purpose, &mut |rig| prepare(rig))?;
    let design = prototype.as_ref().map(|(design, _)| design);
    let look = arguments.look(design);
    let mut exhibits = arguments.comparison(design, look)?;
    let mut compared = Vec::new();
    for (exhibit, design) in exhibits.iter().zip(design.into_iter().cycle()) {
        let mut own = Rig::new(exhibit.module.clone());
        prepare(&mut own);
        operating.play(&design.on(&exhibit.module), purpose, &mut own)?;
        compared.push(own);
    }
    if exhibits.is_empty() {
        exhibits.push(Exhibited {
            module: rig.module().clone(),
            look,
        });
        note_ignored_options(&rig, &look);
    }
    let outcome = match &prototype {
        Some((design, trial)) if !operating.has_presses() && !operating.has_values() => render_design(
            arguments,
            design,
            trial.device.engine.language().into(),
            &exhibits,
            format,
        )?,
        _ if compared.is_empty() => render_traffic(arguments, &[&rig], &exhibits)?,
        _ => render_traffic(arguments, &compared.iter().collect::<Vec<_>>(), &exhibits)?,
    };
    if let Some(format) = arguments.format {
        run::print_result(&rig, prototype.as_ref(), format)?;
    }
    Ok(outcome)
}

fn worst(outcomes: impl Iterator<Item = Outcome>) -> Outcome {
    outcomes.fold(
        Outcome::Done,
        |worst, outcome| if outcome == Outcome::Done { worst } else { outcome },
    )
}

fn render_design(
    arguments: &Arguments,
    design: &Design,
    language: usize,
    exhibits: &[Exhibited],
    format: Format,
) -> Result<Outcome> {
    let project = &design.project;
    let screen = arguments.input.screen.is_some().then_some(design.screen);
    let title = if project.name.is_empty() {
        arguments.file_title()
    } else {
        project.name.clone()
    };
    let subject = Subject {
        content: Content::Design {
            project,
            screen,
            state: State::in_language(language),
        },
        exhibits,
        has_captions: arguments.caption,
    };
    subject.save(&arguments.output, &title, arguments.picture_scale())?;
    let shows_all = screen.is_none() && matches!(format, Format::Gif | Format::Html);
    let shown = (0..project.screens.len()).filter(|&index| shows_all || index == design.screen);
    let mut modules: Vec<_> = exhibits.iter().map(|exhibit| &exhibit.module).collect();
    modules.dedup();
    Ok(worst(modules.iter().map(|module| {
        let place = if modules.len() > 1 {
            format!("{}: ", module.id())
        } else {
            String::new()
        };
        arguments
            .input
            .review(&design.on(module), shown.clone(), language, &place)
    })))
}

fn render_traffic(arguments: &Arguments, rigs: &[&Rig], exhibits: &[Exhibited]) -> Result<Outcome> {
    let shown: Vec<_> = rigs.iter().map(|rig| rig.screen().clone()).collect();
    let subject = Subject {
        content: Content::Traffic { rigs, shown: &shown },
        exhibits,
        has_captions: arguments.caption,
    };
    subject.save(&arguments.output, &arguments.file_title(), arguments.picture_scale())?;
    Ok(worst(rigs.iter().map(|rig| {
        let diagnostics = rig.diagnostic_log();
        arguments.input.explain(&diagnostics, "");
        arguments.input.outcome(&diagnostics)
    })))
}

fn note_ignored_options(rig: &Rig, look: &Look) {
    if let Some(wanted) = look.backlight
        && wanted != look.backlight_on(rig.module())
    {
        eprintln!("note: a reflective module takes no backlight; add --rear transflective to try one");
    }
    if look.contrast != 0.0 && rig.module().features().contrast.is_some() {
        eprintln!("note: this module has no potentiometer; its contrast is set by the traffic or the project");
    }
}
