//! Whether the figures of a module file can be those of a real module.

use super::CELLS_PER_CONTROLLER;
use super::optics::BacklightUnit;
use super::spec::{Size, Spec};
use crate::chip::{AddressMap, StrobeStyle};
use crate::dots::MAX_CELLS;
use crate::files::ron_place::Step;

#[derive(Clone, Copy, Debug)]
pub struct Flaw {
    pub field: &'static str,
    pub cause: &'static str,
}

impl Flaw {
    pub fn path(self) -> Vec<Step> {
        let is_of_geometry = matches!(
            self.field,
            "outline" | "thickness" | "cursor_gap" | "dot" | "cell_pitch" | "viewing_area" | "bezel" | "holes"
        );
        let outer = is_of_geometry.then_some("geometry");
        outer.into_iter().chain([self.field]).map(Step::Field).collect()
    }
}

fn require(holds: bool, field: &'static str, cause: &'static str) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw { field, cause }) }
}

fn is_within(inner: Size, outer: Size) -> bool {
    inner.0 <= outer.0 + 1e-3 && inner.1 <= outer.1 + 1e-3
}

fn is_sane(size: Size) -> bool {
    let lengths = 0.05..=500.0;
    lengths.contains(&size.0) && lengths.contains(&size.1)
}

fn is_short_line(text: &str) -> bool {
    !text.is_empty() && text.len() <= 80 && !text.contains(char::is_control)
}

impl Spec {
    /// The first one, if there is any.
    pub fn flaw(&self) -> Option<Flaw> {
        let checks = [
            Self::check_names,
            Self::check_controller,
            Self::check_geometry,
            Self::check_ratings,
        ];
        checks.iter().find_map(|check| check(self).err())
    }

    fn check_names(&self) -> Result<(), Flaw> {
        require(
            is_short_line(&self.id) && !self.id.contains(' '),
            "id",
            "the id must be one word of up to 80 bytes",
        )?;
        require(
            is_short_line(&self.name),
            "name",
            "the name must be one line of up to 80 bytes",
        )
    }

    fn check_controller(&self) -> Result<(), Flaw> {
        let description = self.controller.description();
        let map = AddressMap {
            columns: self.columns.into(),
            rows: &self.rows,
        };
        let cells = map.columns * map.rows.len();
        require(
            description.features().roms.contains(&self.rom),
            "rom",
            "this controller cannot have that ROM",
        )?;
        let can_be_two =
            description.ports().parallel == Some(StrobeStyle::Enable) && map.rows.len() == 4 && map.columns > 26;
        require(
            (1..=CELLS_PER_CONTROLLER).contains(&cells) || (can_be_two && cells <= MAX_CELLS),
            "columns",
            "one controller drives 1 to 80 cells, and two of the HD44780 class four rows of 27 to 40",
        )?;
        description
            .check_map(map)
            .map_err(|cause| Flaw { field: "rows", cause })?;
        require(
            !self.tall_cells || description.has_tall_font(map),
            "tall_cells",
            "only one row at 0x00, on a controller with the 5x10 font, can have tall cells",
        )
    }

    fn check_geometry(&self) -> Result<(), Flaw> {
        let geometry = self.geometry;
        let outline = geometry.outline;
        let outline_is_sane = is_sane(outline) && is_within(Size(10.0, 10.0), outline);
        require(outline_is_sane, "outline", "the outline must be 10 to 500 mm each way")?;
        require(
            (0.0..=100.0).contains(&geometry.thickness),
            "thickness",
            "the thickness must be 0 to 100 mm",
        )?;
        require(
            (0.0..=10.0).contains(&geometry.cursor_gap),
            "cursor_gap",
            "the cursor gap must be 0 to 10 mm",
        )?;

        let dot_fits =
            is_sane(geometry.dot) && is_sane(geometry.dot_pitch) && is_within(geometry.dot, geometry.dot_pitch);
        require(
            dot_fits,
            "dot",
            "a dot must be at least 0.05 mm, and no larger than its pitch",
        )?;
        let cell_fits = is_sane(geometry.cell_pitch) && is_within(self.character_size(), geometry.cell_pitch);
        require(cell_fits, "cell_pitch", "the cells overlap")?;
        let dots_fit = is_within(self.active_area(), geometry.viewing_area);
        require(dots_fit, "viewing_area", "the dots do not fit in the viewing area")?;

        let surround = geometry.bezel.unwrap_or(outline);
        let window_fits = is_within(geometry.viewing_area, surround);
        require(
            window_fits,
            "viewing_area",
            "the viewing area is larger than its surround",
        )?;
        require(
            is_within(surround, outline),
            "bezel",
            "the bezel is larger than the outline",
        )?;
        let holes_fit = geometry
            .holes
            .is_none_or(|holes| is_sane(holes) && is_within(holes, outline));
        require(holes_fit, "holes", "the holes are outside the outline")
    }

    fn check_ratings(&self) -> Result<(), Flaw> {
        let pins_are_few = self.pins.len() <= 400 && self.pins.split_whitespace().count() <= 48;
        require(pins_are_few, "pins", "a module has at most 48 pins, with short names")?;
        let (lowest, highest) = self.supply_volts;
        require(
            0.0 < lowest && lowest <= highest,
            "supply_volts",
            "give the lowest supply, above 0, then the highest",
        )?;
        let (coldest, hottest) = self.temperature_celsius;
        require(
            coldest <= hottest,
            "temperature_celsius",
            "give the lowest temperature first",
        )?;
        require(
            self.optics.is_sane(),
            "optics",
            "the drive must be 1 to 20 V, the bias 3 to 9, and response times at most 2000 ms",
        )?;
        let lights_are_sane = self.backlights.iter().all(BacklightUnit::is_sane);
        require(
            lights_are_sane,
            "backlights",
            "a backlight needs a voltage and a current above 0",
        )
    }
}
