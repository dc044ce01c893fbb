//! From a design, a module and a language to placed cells, and what had to give.
//!
//! It is pure, and runs when a project is compiled. The runtime and its ports get only the result.

mod adopt;
mod band;
mod demand;
mod fixed;
mod menu;
mod paging;
mod paint;
mod piece;
mod placed;
mod room;
mod screen;
mod shapes;
mod squeeze;
mod thrift;
mod typed;
mod voice;
mod wrap;

use std::collections::HashMap;

pub use adopt::fit;
pub use placed::{Page, Placed, PlacedField, PlacedScreen, Remark};
pub use room::Rooms;
use shapes::Shapes;
pub use thrift::missing_glyph;
pub use typed::{Span, Typed};

use crate::chip::CgramLayout;
use crate::diagnostic::DiagnosticKind;
use crate::module::Module;
use crate::project::Project;
use crate::project::field::Field;
use crate::project::layouts::GlassSize;
use crate::project::library::CustomGlyph;
use crate::project::screen_design::{Content, ScreenDesign};
use crate::project::variable::{Holds, Variable};

/// Lays out a project's screens for one module.
pub struct Fitter<'a> {
    project: &'a Project,
    module: &'a Module,
    cgram: CgramLayout,
    /// That of the project's own module.
    own_size: GlassSize,
    variables: HashMap<&'a str, &'a Variable>,
    glyphs: HashMap<&'a str, &'a CustomGlyph>,
    shapes: Shapes,
}

impl<'a> Fitter<'a> {
    pub fn new(project: &'a Project, module: &'a Module) -> Self {
        let variables = project.variables.iter();
        Self {
            project,
            module,
            variables: variables.map(|variable| (variable.name.as_str(), variable)).collect(),
            glyphs: project
                .glyphs
                .iter()
                .map(|glyph| (glyph.name.as_str(), glyph))
                .collect(),
            cgram: module.cgram(),
            own_size: project.own_size().unwrap_or(GlassSize::of(module)),
            shapes: Shapes::default(),
        }
    }

    /// `design` need not be one of the project's screens.
    pub fn place(&self, design: &ScreenDesign) -> PlacedScreen {
        match &design.content {
            Content::Fixed(grid) => self.fixed(design, grid),
            Content::Fitted(layouts) => self.fitted(design, layouts),
        }
    }

    fn glyph(&self, name: &str) -> Option<&'a CustomGlyph> {
        self.glyphs.get(name).copied()
    }

    fn variable(&self, name: &str) -> Option<&'a Variable> {
        self.variables.get(name).copied()
    }

    /// The fault of a field whose number is too large for exported firmware.
    fn beyond_firmware(&self, field: &Field) -> Option<DiagnosticKind> {
        match self.variable(&field.variable)?.holds {
            Holds::Number(number) if !number.fits_firmware() => Some(DiagnosticKind::NumberTooLarge {
                row: field.row,
                column: field.column,
                decimals: number.decimals,
            }),
            _ => None,
        }
    }
}
