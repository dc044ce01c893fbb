//! The conditions that a module is seen in, and the colours that follow from them.

use serde::{Deserialize, Serialize};

use crate::module::{Backlight, Driven, Module, Rear, Technology};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Look {
    /// The dots alone, exactly as driven, with no hardware, shadow or contrast.
    pub flat: bool,
    /// The glass in its frame, with no board or pins.
    #[serde(skip)]
    pub close_up: bool,
    /// Each `None` is what the module is sold with.
    pub backlight: Option<Backlight>,
    pub technology: Option<Technology>,
    pub rear: Option<Rear>,
    /// Of the backlight, 0 to 1.
    pub brightness: f32,
    /// From 0 for dark to 1 for daylight.
    pub ambient: f32,
    /// The potentiometer, from -1 to 1, with 0 at the nominal drive.
    pub contrast: f32,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            flat: false,
            close_up: false,
            backlight: None,
            technology: None,
            rear: None,
            brightness: 1.0,
            ambient: 0.8,
            contrast: 0.0,
        }
    }
}

/// How much of a module is in its picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Framing {
    Whole,
    Glass,
    Dots,
}

/// sRGB.
pub type Rgb = [u8; 3];

fn linear(colour: Rgb) -> [f32; 3] {
    colour.map(|channel| (f32::from(channel) / 255.0).powf(2.2))
}

/// Rolls off towards white, as a camera does.
fn encoded(light: [f32; 3]) -> Rgb {
    light.map(|level| {
        let rolled_off = level / (1.0 + level.powi(6)).powf(1.0 / 6.0);
        (rolled_off.powf(1.0 / 2.2) * 255.0).round() as u8
    })
}

/// What a part of the glass returns of white light from the front, and passes of it from behind.
#[derive(Clone, Copy)]
struct Filter {
    reflected: Rgb,
    transmitted: Rgb,
}

/// The glass between the dots. The sheets give no colours; these are chosen by eye.
fn ground_filter(technology: Technology) -> Filter {
    let (reflected, transmitted) = match technology {
        Technology::Tn => ([186, 196, 178], [240, 244, 234]),
        Technology::TnNegative => ([40, 44, 46], [34, 38, 44]),
        Technology::StnYellowGreen => ([150, 168, 72], [214, 214, 150]),
        Technology::StnGrey => ([164, 178, 170], [206, 222, 220]),
        Technology::StnBlue => ([34, 52, 150], [26, 62, 222]),
        Technology::Fstn => ([200, 206, 198], [252, 255, 252]),
        Technology::FstnNegative => ([34, 36, 46], [22, 24, 42]),
    };
    Filter { reflected, transmitted }
}

/// A fully driven dot, also chosen by eye.
fn ink_filter(technology: Technology) -> Filter {
    let (reflected, transmitted) = match technology {
        Technology::Tn => ([34, 38, 40], [30, 32, 36]),
        Technology::TnNegative => ([56, 60, 60], [236, 240, 232]),
        Technology::StnYellowGreen => ([24, 38, 42], [22, 44, 60]),
        Technology::StnGrey => ([30, 34, 84], [34, 40, 112]),
        Technology::StnBlue => ([40, 58, 152], [246, 250, 255]),
        Technology::Fstn => ([20, 22, 28], [20, 22, 30]),
        Technology::FstnNegative => ([46, 48, 58], [250, 250, 252]),
    };
    Filter { reflected, transmitted }
}

/// The backlight as it is seen directly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glow {
    pub colour: Rgb,
    /// From 0 to 1.
    pub strength: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Palette {
    pub ground: Rgb,
    /// The ground where the backlight is weakest.
    pub dim_ground: Rgb,
    pub ink: Rgb,
    pub glow: Glow,
    /// How dark a dot's shadow on the reflector is, 0 to 1.
    pub shadow: f32,
    /// How brightly the room lights the hardware, 0 to 1.
    pub daylight: f32,
}

impl Look {
    pub fn framing(&self) -> Framing {
        if self.flat {
            Framing::Dots
        } else if self.close_up {
            Framing::Glass
        } else {
            Framing::Whole
        }
    }

    /// A reflector lets no light through, so a reflective module takes no backlight.
    pub fn backlight_on(&self, module: &Module) -> Backlight {
        if self.rear_of(module) == Rear::Reflective {
            Backlight::Off
        } else {
            self.backlight.unwrap_or(module.usual_backlight())
        }
    }

    pub fn rear_of(&self, module: &Module) -> Rear {
        self.rear.unwrap_or(module.spec().optics.rear)
    }

    pub fn technology_of(&self, module: &Module) -> Technology {
        self.technology.unwrap_or(module.spec().optics.technology)
    }

    /// Whether this is not a combination that the module is sold in.
    pub fn is_what_if(&self, module: &Module) -> bool {
        let optics = module.spec().optics;
        let as_sold = self.technology_of(module) == optics.technology && self.rear_of(module) == optics.rear;
        !(as_sold && module.can_be_ordered_with(self.backlight_on(module)))
    }

    /// An RGB backlight has the colour that the traffic gave it.
    pub fn palette_of(&self, driven: &Driven) -> Palette {
        let colour = driven.colour.map(|[red, green, blue]| Backlight::Rgb(red, green, blue));
        let look = Self {
            backlight: colour.or(self.backlight),
            ..*self
        };
        look.palette(&driven.module, driven.backlight_enabled)
    }

    pub fn palette(&self, module: &Module, backlight_enabled: bool) -> Palette {
        let technology = self.technology_of(module);
        let is_negative = matches!(
            technology,
            Technology::TnNegative | Technology::StnBlue | Technology::FstnNegative
        );
        let mut backlight = self.backlight_on(module);
        let mut brightness = self.brightness;
        let mut ambient = self.ambient;
        let (mut reflects, mut passes) = match self.rear_of(module) {
            Rear::Reflective => (1.0, 0.0),
            Rear::Transflective => (0.8, 0.85),
            Rear::Transmissive => (0.14, 1.0),
        };
        if !backlight_enabled {
            passes = 0.0;
        }
        // The flat view is for reading dots, so it is always lit well enough.
        if self.flat {
            brightness = 1.0;
            ambient = Self::default().ambient;
            let is_unlit = backlight == Backlight::Off || passes == 0.0;
            if is_unlit && is_negative {
                backlight = Backlight::White;
                passes = 1.0;
            } else if is_unlit {
                reflects = 1.0;
            }
        }
        let room = 1.35 * ambient.powi(2);
        let behind = linear(backlight.rgb()).map(|channel| channel * passes * brightness.powi(2));
        let shine = behind.into_iter().fold(0.0, f32::max);
        let weakest_channel = backlight.rgb().into_iter().min().unwrap_or(0);
        let saturation = 1.0 - f32::from(weakest_channel) / 255.0;
        // The eye adapts to a lit display, the more so to a coloured one, and the room then adds less to it.
        let adaptation = 0.72 * shine + 0.28 * saturation * shine.sqrt();
        let front = room * reflects * (1.0 - adaptation);
        let seen = |filter: Filter, falloff: f32| {
            let reflected = linear(filter.reflected);
            let transmitted = linear(filter.transmitted);
            encoded(std::array::from_fn(|channel| {
                reflected[channel] * front + transmitted[channel] * behind[channel] * falloff
            }))
        };
        Palette {
            ground: seen(ground_filter(technology), 1.0),
            dim_ground: seen(ground_filter(technology), 0.55),
            ink: seen(ink_filter(technology), 1.0),
            glow: Glow {
                colour: backlight.rgb(),
                strength: shine.sqrt(),
            },
            shadow: if is_negative || self.flat {
                0.0
            } else {
                0.2 * front / (front + 0.6 * shine + 1e-3)
            },
            daylight: (0.08 + 1.15 * ambient).min(1.0),
        }
    }
}
