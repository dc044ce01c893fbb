//! `lcdsim render`

use std::path::PathBuf;

use super::input::Input;
use super::{Outcome, choice, run};
use crate::document::pictures::{DEFAULT_WIDTH, Format, Scale, Subject};
use crate::error::Result;
use crate::glass::{Fit, Look};
use crate::module::{Backlight, Rear, Technology};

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
}

fn within(low: f32, high: f32) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| {
        text.parse()
            .ok()
            .filter(|value| (low..=high).contains(value))
            .ok_or(format!("it must be a number from {low} to {high}"))
    }
}

pub fn render(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { input, output, .. } = arguments;
    let format = Format::of(output)?;
    let (rig, design) = input.play(&mut |rig| {
        if format == Format::Gif {
            rig.keep_history(GIF_HISTORY);
        }
    })?;
    let look = Look {
        flat: arguments.flat,
        backlight: arguments
            .backlight
            .or(design.as_ref().and_then(|design| design.project.backlight)),
        technology: arguments.glass,
        rear: arguments.rear,
        brightness: arguments.brightness / 100.0,
        ambient: arguments.ambient / 100.0,
        contrast: arguments.contrast / 100.0,
    };
    let fit = arguments
        .scale
        .map_or(Fit::Width(arguments.width.unwrap_or(DEFAULT_WIDTH)), Fit::PixelsPerMm);
    let scale = if arguments.dots {
        Scale::OnePixelADot
    } else {
        Scale::Fit(fit)
    };
    let file_title = input.name().file_stem().unwrap_or_default().to_string_lossy();
    let outcome = if let Some(design) = &design {
        let project = &design.project;
        let screen = input.screen.is_some().then_some(design.screen);
        let title = if project.name.is_empty() {
            &*file_title
        } else {
            &project.name
        };
        Subject::Design {
            project,
            module: &design.module,
            screen,
        }
        .save(output, title, &look, scale)?;
        let shows_all = screen.is_none() && matches!(format, Format::Gif | Format::Html);
        input.review(
            design,
            (0..project.screens.len()).filter(|&index| shows_all || index == design.screen),
        )
    } else {
        Subject::Traffic {
            rig: &rig,
            shown: rig.screen(),
        }
        .save(output, &file_title, &look, scale)?;
        input.explain(&rig.diagnostic_log(), "");
        input.outcome(&rig.diagnostic_log())
    };
    if look
        .backlight
        .is_some_and(|wanted| wanted != look.backlight_on(rig.module()))
    {
        eprintln!("note: a reflective module takes no backlight; add --rear transflective to try one");
    }
    if look.contrast != 0.0 && rig.module().features().contrast.is_some() {
        eprintln!("note: this module has no potentiometer; its contrast is set by the traffic or the project");
    }
    if let Some(format) = arguments.format {
        run::print_result(&rig, format)?;
    }
    Ok(outcome)
}
