//! A module's facts as label and value, for the window and the HTML sheet.

use super::Module;
use super::spec::Size;
use crate::named::Named;

pub type Fact = (String, String);

fn millimetres(size: Size) -> String {
    let round = |length: f32| (length * 1000.0).round() / 1000.0;
    format!("{} × {} mm", round(size.0), round(size.1))
}

impl Module {
    /// Such as `16 × 2`.
    pub(crate) fn format(&self) -> String {
        format!("{} × {}", self.columns(), self.rows())
    }

    fn rom_in_words(&self) -> String {
        let label = self.rom().label();
        if self.has_what_if_rom() {
            format!("{label}; what-if, it is sold with {}", self.spec().rom)
        } else {
            label.into()
        }
    }

    pub(crate) fn facts(&self) -> Vec<Fact> {
        let spec = self.spec();
        let geometry = spec.geometry;
        let interfaces: Vec<_> = self.interfaces().iter().map(|interface| interface.label()).collect();
        let backpack = if self.description().ports().takes_backpack() {
            " by backpack"
        } else {
            ""
        };
        let facts = [
            ("Maker", spec.maker.clone()),
            ("Characters", self.format()),
            ("Controller", spec.controller.label().into()),
            ("ROM", self.rom_in_words()),
            ("Interface", interfaces.join(", ") + backpack),
            (
                "Glass",
                format!("{}, {}", spec.optics.technology.label(), spec.optics.rear.id()),
            ),
            (
                "Outline",
                format!(
                    "{} × {} × {} mm",
                    geometry.outline.0, geometry.outline.1, geometry.thickness
                ),
            ),
            ("Viewing area", millimetres(geometry.viewing_area)),
            ("Character", millimetres(spec.character_size())),
            ("Dot", millimetres(geometry.dot)),
            (
                "Supply",
                format!("{} to {} V", spec.supply_volts.0, spec.supply_volts.1),
            ),
            (
                "Temperature",
                format!("{} to {} °C", spec.temperature_celsius.0, spec.temperature_celsius.1),
            ),
            ("Assumed", spec.assumed.clone()),
        ];
        facts
            .into_iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(label, value)| (label.into(), value))
            .collect()
    }

    /// Each backlight that can be ordered, with its series resistor on a supply of `volts`.
    pub(crate) fn backlight_facts(&self, volts: f32) -> Vec<Fact> {
        let resistor = |led: super::Led| match led.resistor(volts) {
            Some(ohms) => format!("{ohms:.0} Ω for {} mA", led.milliamps),
            None => format!("needs {} V", led.volts),
        };
        let units = self.spec().backlights.iter();
        units
            .map(|unit| (unit.to_string(), unit.led.map_or("no figures".into(), resistor)))
            .collect()
    }

    /// The fitted pins, by number.
    pub(crate) fn pinout(&self) -> Vec<(usize, &str)> {
        (1..)
            .zip(self.spec().pins.split_whitespace())
            .filter(|&(_, name)| name != "-")
            .collect()
    }
}

impl Module {
    /// One that stands for many makers' parts.
    pub(crate) fn is_generic(&self) -> bool {
        self.spec().maker.is_empty() && self.is_built_in()
    }

    pub(crate) fn name_with_size(&self) -> String {
        let name = &self.spec().name;
        let size = format!("{}x{}", self.columns(), self.rows());
        if name.contains(&size) {
            name.clone()
        } else {
            format!("{name}, {size}")
        }
    }
}
